<n:note xmlns:n="urn:notes"><to>Ann</to></n:note>
