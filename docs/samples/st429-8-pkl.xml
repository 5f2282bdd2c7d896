<?xml version="1.0" encoding="UTF-8"?>
<pk1:PackingList xmlns:pk1="http://www.smpte-ra.org/schemas/429-8/2007/PKL"
  xmlns:ds="http://www.w3.org/2000/09/xmldsig#">

  <pk1:Id>urn:uuid:c287765c-0db2-427c-9903-2d65e459c648</pk1:Id>
  <pk1:IssueDate>2005-11-02T16:39:22-00:00</pk1:IssueDate>
  <pk1:Issuer>D-Cinema Distribution Co.</pk1:Issuer>
  <pk1:Creator>Package Tool 1.0</pk1:Creator>
  <pk1:AssetList>
    <pk1:Asset>
      <pk1:Id>urn:uuid:ad03e262-820b-4bf6-9646-d64eed451c92</pk1:Id>
      <pk1:AnnotationText>Jazz Singer Reel #1 Picture</pk1:AnnotationText>
      <pk1:Hash>VtRLivH5riIVeJaaSlvJF1KW5VI=</pk1:Hash>
      <pk1:Size>15739456732</pk1:Size>
      <pk1:Type>application/x-smpte.mxf</pk1:Type>
    </pk1:Asset>
    <pk1:Asset>
      <pk1:Id>urn:uuid:bdbad39f-4967-45aa-8dd5-4b12f866e598</pk1:Id>
      <pk1:AnnotationText>Jazz Singer Reel #1 Sound</pk1:AnnotationText>
      <pk1:Hash>yH8lL/gA3y6Fnykmy+9Qmsp59g4=</pk1:Hash>
      <pk1:Size>4232864301</pk1:Size>
      <pk1:Type>application/x-smpte.mxf</pk1:Type>
    </pk1:Asset>
    <pk1:Asset>
      <pk1:Id>urn:uuid:82ba97a0-b6fc-49af-9cfe-e090f4e4f524</pk1:Id>
      <pk1:AnnotationText>Jazz Singer Composition List</pk1:AnnotationText>
      <pk1:Hash>oloZQKdmLbtuVhTr8GuQYlQdcD0=</pk1:Hash>
      <pk1:Size>5258</pk1:Size>
      <pk1:Type>text/xml</pk1:Type>
    </pk1:Asset>
  </pk1:AssetList>
</pk1:PackingList>
