<author xmlns="urn:people"><name>Ann</name></author>
