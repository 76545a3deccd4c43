<?xml version="1.0"?>
<shelf><tea><frog>shelf tea cost</frog></tea><by><frog>member 2 last</frog></by></shelf>
