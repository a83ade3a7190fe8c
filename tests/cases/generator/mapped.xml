<?xml version="1.0" encoding="UTF-8"?>
<survey xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" started="2026-03-04T05:06:07" samples="2">
  <day>2026-03-04</day>
  <reading>1500</reading>
  <reading xsi:nil="true"/>
  <depth>0.00001</depth>
  <cost currency="EUR">12.50</cost>
  <hosts>10.0.0.2 ::1</hosts>
  <station>AB12</station>
  <window>
    <first>2026-03-01</first>
    <last approximate="yes">2026-03-31</last>
  </window>
</survey>
