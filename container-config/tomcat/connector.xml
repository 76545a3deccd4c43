<!--
  Replaces the <Connector> in conf/server.xml. The stock one serves ordinary sites too; this one
  also lets a path hold an expression with [ ] { } ^ | or with an encoded slash or backslash.

  It listens on loopback, for a proxy on the same machine; without a proxy, remove "address".
  Keep maxThreads well above the setting limit.requests, and compression off: Froglingo compresses
  what is safe to compress.
-->
<Connector address="127.0.0.1" port="8080" protocol="HTTP/1.1"
           connectionTimeout="20000" maxThreads="200" maxKeepAliveRequests="1000"
           relaxedPathChars="&quot;&lt;&gt;[]^`{|}" relaxedQueryChars="&quot;&lt;&gt;[\]^`{|}"
           encodedSolidusHandling="passthrough" encodedReverseSolidusHandling="passthrough"/>
