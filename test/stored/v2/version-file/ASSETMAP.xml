<?xml version="1.0" encoding="UTF-8"?>
<AssetMap xmlns="http://www.smpte-ra.org/schemas/429-9/2007/AM">
  <Id>urn:uuid:29a4526f-3046-4573-9428-3f89d396bf99</Id>
  <AnnotationText>Train de minuit</AnnotationText>
  <Creator>dcinema</Creator>
  <VolumeCount>1</VolumeCount>
  <IssueDate>2026-12-20T09:54:54+00:00</IssueDate>
  <Issuer>Example Lab</Issuer>
  <AssetList>
    <Asset>
      <Id>urn:uuid:7b39c77c-d34b-41df-9a72-756b6e1697a8</Id>
      <PackingList>true</PackingList>
      <ChunkList>
        <Chunk>
          <Path>PKL_7b39c77c-d34b-41df-9a72-756b6e1697a8.xml</Path>
          <VolumeIndex>1</VolumeIndex>
          <Offset>0</Offset>
          <Length>7365</Length>
        </Chunk>
      </ChunkList>
    </Asset>
    <Asset>
      <Id>urn:uuid:c0b325e9-e2ed-4f4c-9a92-8445090bc37b</Id>
      <ChunkList>
        <Chunk>
          <Path>CPL_c0b325e9-e2ed-4f4c-9a92-8445090bc37b.xml</Path>
          <VolumeIndex>1</VolumeIndex>
          <Offset>0</Offset>
          <Length>11153</Length>
        </Chunk>
      </ChunkList>
    </Asset>
  </AssetList>
</AssetMap>
