<ledger xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <entry xsi:type="Debit" unit="EUR"><id>1</id><folder/><code xsi:type="Coded" system="A">x</code></entry>
  <entry><id>2</id><amount xsi:nil="true"/><path xmlns:p="urn:p">p:a</path></entry>
</ledger>
