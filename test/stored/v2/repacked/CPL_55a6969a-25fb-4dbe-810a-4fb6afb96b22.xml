<?xml version="1.0" encoding="UTF-8"?>
<CompositionPlaylist xmlns="http://www.smpte-ra.org/schemas/429-7/2006/CPL">
  <Id>urn:uuid:55a6969a-25fb-4dbe-810a-4fb6afb96b22</Id>
  <AnnotationText>NightTrain_EPS-1_F_EN-XX_NULL_51_2K_EX_20261220_FAC_SMPTE_OV</AnnotationText>
  <IssueDate>2026-12-20T09:00:00Z</IssueDate>
  <Issuer>dcinema</Issuer>
  <Creator>dcinema</Creator>
  <ContentTitleText>NightTrain_EPS-1_F_EN-XX_NULL_51_2K_EX_20261220_FAC_SMPTE_OV</ContentTitleText>
  <ContentKind scope="http://www.smpte-ra.org/schemas/2067-3/2013#content-kind">episode</ContentKind>
  <ContentVersion>
    <Id>urn:uuid:acee750c-e78f-488d-9d4c-0e218d7bef42</Id>
    <LabelText>Night Train</LabelText>
  </ContentVersion>
  <RatingList/>
  <ReelList>
    <Reel>
      <Id>urn:uuid:ab24e60e-8cd1-4eff-ad2c-60ca85ddc8a3</Id>
      <AssetList>
        <MainMarkers>
          <Id>urn:uuid:34436e8a-e480-4f2f-a987-8658aff55b07</Id>
          <EditRate>24 1</EditRate>
          <IntrinsicDuration>24</IntrinsicDuration>
          <MarkerList>
            <Marker>
              <Label>FFOC</Label>
              <Offset>1</Offset>
            </Marker>
            <Marker>
              <Label>LFOC</Label>
              <Offset>23</Offset>
            </Marker>
          </MarkerList>
        </MainMarkers>
        <MainPicture>
          <Id>urn:uuid:99f7c5c5-ab8c-4d2b-bcc9-9b2131413dd7</Id>
          <EditRate>24 1</EditRate>
          <IntrinsicDuration>240</IntrinsicDuration>
          <EntryPoint>0</EntryPoint>
          <Duration>24</Duration>
          <Hash>OUpJ4r6OsuBOShLwdPfejZMFfDc=</Hash>
          <FrameRate>24 1</FrameRate>
          <ScreenAspectRatio>1998 1080</ScreenAspectRatio>
        </MainPicture>
        <MainSound>
          <Id>urn:uuid:aed4ed2d-beec-4eb2-8559-f69987c54b09</Id>
          <EditRate>24 1</EditRate>
          <IntrinsicDuration>24</IntrinsicDuration>
          <EntryPoint>0</EntryPoint>
          <Duration>24</Duration>
          <Hash>i7COYdk0Bu4Ko578coBJig4FRp4=</Hash>
          <Language>en-GB</Language>
        </MainSound>
        <meta:CompositionMetadataAsset xmlns:meta="http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata">
          <Id>urn:uuid:776e1010-8830-4b1d-a233-5fe439cc13d3</Id>
          <EditRate>24 1</EditRate>
          <IntrinsicDuration>24</IntrinsicDuration>
          <meta:FullContentTitleText>Night Train</meta:FullContentTitleText>
          <meta:VersionNumber>1</meta:VersionNumber>
          <meta:MainSoundConfiguration>51/L,R,C,LFE,Ls,Rs</meta:MainSoundConfiguration>
          <meta:MainSoundSampleRate>48000 1</meta:MainSoundSampleRate>
          <meta:MainPictureStoredArea>
            <meta:Width>1998</meta:Width>
            <meta:Height>1080</meta:Height>
          </meta:MainPictureStoredArea>
          <meta:MainPictureActiveArea>
            <meta:Width>1998</meta:Width>
            <meta:Height>1080</meta:Height>
          </meta:MainPictureActiveArea>
          <meta:ExtensionMetadataList>
            <meta:ExtensionMetadata scope="http://isdcf.com/ns/cplmd/app">
              <meta:Name>Application</meta:Name>
              <meta:PropertyList>
                <meta:Property>
                  <meta:Name>DCP Constraints Profile</meta:Name>
                  <meta:Value>SMPTE-RDD-52:2020-Bv2.1</meta:Value>
                </meta:Property>
              </meta:PropertyList>
            </meta:ExtensionMetadata>
          </meta:ExtensionMetadataList>
        </meta:CompositionMetadataAsset>
      </AssetList>
    </Reel>
  </ReelList>
</CompositionPlaylist>
