package org.froglingo.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** A request and its response, before a site is known. */
record Passage(HttpServletRequest request, HttpServletResponse response, Peer peer, Body body) {}
