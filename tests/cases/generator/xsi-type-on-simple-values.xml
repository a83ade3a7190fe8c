<!DOCTYPE r [<!NOTATION png SYSTEM "png"><!ENTITY shore SYSTEM "shore.png" NDATA png>]>
<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema" picture="shore">
  <d xsi:type="money" in="EUR">3</d>
  <d xsi:type="money" in="JPY">500</d>
  <v xsi:type="xs:QName" xmlns:k="urn:k">k:a</v>
  <u xsi:type="xs:string">007</u>
</r>
