<?xml version="1.0" encoding="UTF-8"?>
<museum xmlns="urn:example:museum" xmlns:m="urn:example:museum" xmlns:x="urn:example:other"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
        xsi:schemaLocation="urn:example:museum museum.xsd" version="1" edition="first" m:checked="true">
  <name>Coast &amp; Sea</name>
  <country>NO</country>
  <floors>2</floors>
  <closed xsi:nil="true"/>
  <room number="1" code="007" doors="2 3" use="being built" light="50">
    <annex number="3"/>
    <width>12</width>
    <depth>7.5</depth>
  </room>
  <room number="2" use="store"/>
  <fee currency="NOK">120.50</fee>
  <opens>09:00:00</opens>
  <closes>16:00:00</closes>
  <painting room="1" keeper="k1" picture="m:png"><label x:font="serif">Low tide</label></painting>
  <statue room="2"><label>Seal</label></statue>
  <keeper xsi:type="curator" id="k1" deputies="k1"/>
  <address><town>Vik</town><street>Quay 1</street></address>
  <story>Built <em>twice</em>, by <x:who>the town</x:who>.</story>
  <sign>This way <arrow/> please</sign>
  <shop><poster>Seal</poster><till/><painting room="2"><label>Print</label></painting></shop>
  <values
    string="a b"
    normalizedString="a b"
    token="a b"
    language="en-GB"
    xmlName="a:b"
    NCName="ab"
    NMTOKEN="1a"
    NMTOKENS="a b"
    anyURI="https://example.org/"
    boolean="true"
    float="1.5"
    double="-2.25"
    decimal="10.50"
    integer="-123456789012345678901234567890"
    nonPositiveInteger="0"
    negativeInteger="-1"
    nonNegativeInteger="0"
    positiveInteger="1"
    long="-64"
    int="-32"
    short="-16"
    byte="-8"
    unsignedLong="64"
    unsignedInt="32"
    unsignedShort="16"
    unsignedByte="8"
    duration="P1DT2H"
    dateTime="2024-02-29T12:00:00Z"
    date="2024-02-29"
    time="12:00:00+01:00"
    gYearMonth="2024-02"
    gYear="2024"
    gMonthDay="--02-29"
    gDay="---29"
    gMonth="--02"
    hexBinary="0AFF"
    base64Binary="AQID"
    qualified="x:name"
    anySimpleType="any"/>
  <anything x:kind="free">Some <x:b>text</x:b><!-- kept --><?show bold?></anything>
  <x:note>Checked</x:note>
</museum>
