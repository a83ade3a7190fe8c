<invoice xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="A-1" kind="sale">
  <version>2.1</version>
  <terms/>
  <copies xsi:nil="true"/>
  <tag/>
  <tag>urgent</tag>
  <profile agency="UN">basic</profile>
  <payment>
    <iban>DE02</iban>
  </payment>
  <line>
    <quantity>2</quantity>
    <price currency="EUR">5</price>
  </line>
  <buyer id="ann" from="2020" rank="1">
    <name>Ann</name>
    <phone>1</phone>
    <phone>2</phone>
  </buyer>
  <seller xsi:type="bank" id="bank" vat="DE1" bic="B">
    <name>Bank</name>
    <credit currency="EUR">9</credit>
  </seller>
  <guest>
    <name>Guest</name>
    <phone>3</phone>
  </guest>
  <guest xsi:nil="true"/>
</invoice>
