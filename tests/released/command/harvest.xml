<records>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM"/>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM"><note xmlns="urn:example"/></lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <lifeCycle><status><source>LOMv1.0</source><value>Final</value></status></lifeCycle>
  </lom>
</records>
