<?xml version="1.0" encoding="UTF-8"?>
<library xmlns="urn:library" xmlns:p="urn:people">
  <name>Harbour</name>
  <book id="tides">
    <title>Tides</title>
    <p:author>
      <p:name>Ann</p:name>
    </p:author>
    <pages>120</pages>
    <blurb>All <em>about</em> tides.</blurb>
  </book>
  <book sequelOf="tides">
    <title>Currents</title>
    <onLoan/>
  </book>
</library>
