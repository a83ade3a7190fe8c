<?xml version="1.0" encoding="UTF-8"?>
<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
  <general>
    <title><string language="en">Tide pools</string></title>
  </general>
  <lifeCycle>
    <status><source>LOMv1.0</source><value>draft</value></status>
  </lifeCycle>
</lom>
