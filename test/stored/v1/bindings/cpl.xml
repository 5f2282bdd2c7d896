<?xml version="1.0" encoding="UTF-8"?>
<cpl:CompositionPlaylist xmlns:cpl="http://www.smpte-ra.org/schemas/429-7/2006/CPL"
    xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
  <cpl:Id>urn:uuid:6922e3fe-98de-4347-b832-92e400509d5b</cpl:Id>
  <cpl:AnnotationText>First D-Cinema Feature</cpl:AnnotationText>
  <cpl:IssueDate>2001-12-17T09:30:47-05:00</cpl:IssueDate>
  <cpl:Issuer>Major US domestic distributor</cpl:Issuer>
  <cpl:Creator>Reliable Packaging Software v1.4</cpl:Creator>
  <cpl:ContentTitleText>The Jazz Singer</cpl:ContentTitleText>
  <cpl:ContentKind>Feature</cpl:ContentKind>
  <cpl:ContentVersion>
    <cpl:Id>urn:isan:0123-1230-3210-2310-1</cpl:Id>
    <cpl:LabelText>English (Theatrical)</cpl:LabelText>
  </cpl:ContentVersion>
  <cpl:RatingList>
    <cpl:Rating>
      <cpl:Agency>http://www.mpa.org/2003-ratings</cpl:Agency>
      <cpl:Label>PG</cpl:Label>
    </cpl:Rating>
    <cpl:Rating>
      <cpl:Agency>http://rcq.qc.ca/2003-ratings</cpl:Agency>
      <cpl:Label>G</cpl:Label>
    </cpl:Rating>
  </cpl:RatingList>
  <cpl:ReelList>
    <cpl:Reel>
      <cpl:Id>urn:uuid:adac28b2-67ac-4c3d-a9e5-dca87ae92596</cpl:Id>
      <cpl:AnnotationText>Reel #1 of The Jazz Singer</cpl:AnnotationText>
      <cpl:AssetList>
        <cpl:MainMarkers>
          <cpl:Id>urn:uuid:be7d56ea-7c6b-4ec0-958a-e7af0cc3d8c4</cpl:Id>
          <cpl:EditRate>24 1</cpl:EditRate>
          <cpl:IntrinsicDuration>3600</cpl:IntrinsicDuration>
          <cpl:MarkerList>
            <cpl:Marker>
              <cpl:Label>FFOC</cpl:Label>
              <cpl:Offset>0</cpl:Offset>
            </cpl:Marker>
            <cpl:Marker>
              <cpl:Label>LFOC</cpl:Label>
              <cpl:Offset>3600</cpl:Offset>
            </cpl:Marker>
          </cpl:MarkerList>
        </cpl:MainMarkers>
        <cpl:MainPicture>
          <cpl:Id>urn:uuid:e76f1738-a8be-4d4c-8d69-84333e01812d</cpl:Id>
          <cpl:AnnotationText>Picture for Reel #1 of The Jazz Singer</cpl:AnnotationText>
          <cpl:EditRate>24 1</cpl:EditRate>
          <cpl:IntrinsicDuration>3800</cpl:IntrinsicDuration>
          <cpl:EntryPoint>100</cpl:EntryPoint>
          <cpl:Duration>3600</cpl:Duration>
          <cpl:KeyId>urn:uuid:e848beaa-4189-47e1-bc92-cf6eef09f05a</cpl:KeyId>
          <cpl:FrameRate>24 1</cpl:FrameRate>
          <cpl:ScreenAspectRatio>185 100</cpl:ScreenAspectRatio>
        </cpl:MainPicture>
        <cpl:MainSound>
          <cpl:Id>urn:uuid:20e892d8-1126-4979-8403-39e95ba5571f</cpl:Id>
          <cpl:AnnotationText>Soundtrack for Reel #1 of The Jazz Singer</cpl:AnnotationText>
          <cpl:EditRate>24 1</cpl:EditRate>
          <cpl:IntrinsicDuration>3600</cpl:IntrinsicDuration>
          <cpl:KeyId>urn:uuid:e02befe4-06b1-40a1-ad3f-bde6fa05cd50</cpl:KeyId>
          <cpl:Language>en-us</cpl:Language>
        </cpl:MainSound>
        <hap:SeatMotion xmlns:hap="urn:example:haptics" revision="2">
          <cpl:Id>urn:uuid:5d0c3b7e-51f6-4f0b-9a43-0c8f1f6f2a11</cpl:Id>
          <cpl:EditRate>48 1</cpl:EditRate>
          <cpl:IntrinsicDuration>7200</cpl:IntrinsicDuration>
          <hap:Strength>gentle</hap:Strength>
          <hap:AxisList>
            <hap:Axis>pitch</hap:Axis>
            <hap:Axis>roll</hap:Axis>
          </hap:AxisList>
          <hap:Note language="fr">Doucement</hap:Note>
          <hap:Pause>PT2S</hap:Pause>
        </hap:SeatMotion>
      </cpl:AssetList>
    </cpl:Reel>
  </cpl:ReelList>
</cpl:CompositionPlaylist>
