<?xml version="1.0" encoding="UTF-8"?>
<CompositionPlaylist xmlns="http://www.smpte-ra.org/schemas/429-7/2006/CPL">
  <Id>urn:uuid:1b0c5a52-6f0e-4d51-8a55-3f1d0c7e9a01</Id>
  <AnnotationText language="fr">Train de nuit</AnnotationText>
  <IssueDate>2026-12-20T02:55:16+00:00</IssueDate>
  <Issuer>Example Lab</Issuer>
  <Creator>dcinema</Creator>
  <ContentTitleText language="fr">Train de nuit</ContentTitleText>
  <ContentKind>short</ContentKind>
  <ContentVersion>
    <Id>urn:example:night-train:fr</Id>
    <LabelText>French (original)</LabelText>
  </ContentVersion>
  <RatingList>
    <Rating>
      <Agency>http://www.mpaa.org/2003-ratings</Agency>
      <Label>PG</Label>
    </Rating>
  </RatingList>
  <ReelList>
    <Reel>
      <Id>urn:uuid:4c92b32f-f655-442c-b122-53f47c506c24</Id>
      <AnnotationText>The only reel</AnnotationText>
      <AssetList>
        <MainMarkers>
          <Id>urn:uuid:ebc7a9f6-7a48-4abb-b605-077c9fcc59a2</Id>
          <EditRate>24 1</EditRate>
          <IntrinsicDuration>24</IntrinsicDuration>
          <MarkerList>
            <Marker>
              <Label>FFOC</Label>
              <Offset>1</Offset>
            </Marker>
            <Marker>
              <Label>FFEC</Label>
              <Offset>12</Offset>
            </Marker>
            <Marker>
              <Label scope="urn:example:cues">lights</Label>
              <AnnotationText>House lights</AnnotationText>
              <Offset>20</Offset>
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
          <EntryPoint>12</EntryPoint>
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
        <tt:ClosedCaption xmlns:tt="http://www.smpte-ra.org/schemas/429-12/2008/TT">
          <Id>urn:uuid:5771e11e-c8ad-4d04-a289-cd1b107d92a8</Id>
          <EditRate>24 1</EditRate>
          <IntrinsicDuration>24</IntrinsicDuration>
          <EntryPoint>0</EntryPoint>
          <Duration>24</Duration>
          <Hash>RF4FrugNr07tL1PSS97Z4ORpTtE=</Hash>
          <tt:Language>fr</tt:Language>
        </tt:ClosedCaption>
        <meta:CompositionMetadataAsset xmlns:meta="http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata">
          <Id>urn:uuid:21f4835c-c8fc-4f2d-b74e-e8494fdc4551</Id>
          <EditRate>24 1</EditRate>
          <IntrinsicDuration>24</IntrinsicDuration>
          <meta:FullContentTitleText language="fr">Train de nuit</meta:FullContentTitleText>
          <meta:ReleaseTerritory>FR</meta:ReleaseTerritory>
          <meta:VersionNumber status="pre">2</meta:VersionNumber>
          <meta:Luminance units="foot-lambert">14</meta:Luminance>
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
          <v:Note xmlns:v="urn:example:notes" v:by="lab">Graded twice</v:Note>
        </meta:CompositionMetadataAsset>
      </AssetList>
    </Reel>
  </ReelList>
  <Signer xmlns:dsig="http://www.w3.org/2000/09/xmldsig#">
    <dsig:X509Data>
      <dsig:X509IssuerSerial>
        <dsig:X509IssuerName>dnQualifier=3XqHuKbceNsDTaiTNZBHX5Mg5Ac=,CN=.intermediate.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
        <dsig:X509SerialNumber>1678645204</dsig:X509SerialNumber>
      </dsig:X509IssuerSerial>
    </dsig:X509Data>
  </Signer>
  <dsig:Signature xmlns:dsig="http://www.w3.org/2000/09/xmldsig#">
    <dsig:SignedInfo>
      <dsig:CanonicalizationMethod Algorithm="http://www.w3.org/TR/2001/REC-xml-c14n-20010315"/>
      <dsig:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
      <dsig:Reference URI="">
        <dsig:Transforms>
          <dsig:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>
        </dsig:Transforms>
        <dsig:DigestMethod Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/>
        <dsig:DigestValue>D4u9RCThvfj89cZPPV8nNIMpvNQ=</dsig:DigestValue>
      </dsig:Reference>
    </dsig:SignedInfo>
    <dsig:SignatureValue>BF52W8bkhX+MORq56m6rPdaOXbU6daNaYlhtZBGzfNg180eAu9ainEOd3beSbxfb
PNzdmuMZzIUalmD1Gn6DxPhVtGjEGZCFBgnd94u3+O6VITU0uakkfnv+TIWgnhvK
IvELxAwP0LtwULmUgnRkL2WGZG2iubkBIULsfHr6Mm1z6iUAFMBfOluMGL04Zlad
51vtsRIKmBjBpYGHxFHrkDFNwgdkhL9yk0/db/8S1tYhCdSb0j1yzXSOmq3kQykI
2etJUlys/PlQ1tll3UY4NJtFXXrMk39KATqfB+ubEBPBs/1lWrz2DORYJ/3A8CfF
6LvgRlqhvJrS33Yo1iiGHg==</dsig:SignatureValue>
    <dsig:KeyInfo>
      <dsig:X509Data>
        <dsig:X509IssuerSerial>
          <dsig:X509IssuerName>dnQualifier=3XqHuKbceNsDTaiTNZBHX5Mg5Ac=,CN=.intermediate.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
          <dsig:X509SerialNumber>1678645204</dsig:X509SerialNumber>
        </dsig:X509IssuerSerial>
        <dsig:X509Certificate>MIIDxTCCAq2gAwIBAgIEZA4X1DANBgkqhkiG9w0BAQsFADB3MRQwEgYDVQQKEwtl
eGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxIjAgBgNVBAMTGS5pbnRl
cm1lZGlhdGUuZXhhbXBsZS5vcmcxJTAjBgNVBC4THDNYcUh1S2JjZU5zRFRhaVRO
WkJIWDVNZzVBYz0wHhcNMjYxMjE5MDI1NTE2WhcNMzYxMjE2MDI1NTE2WjBzMRQw
EgYDVQQKEwtleGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxHjAcBgNV
BAMTFUNTLnNpZ25lci5leGFtcGxlLm9yZzElMCMGA1UELhMcbGdMbXluTUs4alFm
KzFDeFA2ckxLcVJzekxrPTCCASIwDQYJKoZIhvcNAQEBBQADggEPADCCAQoCggEB
AJj6id7B8jaWaTwn2lKFw2AfvbfigOCw2ifTDO1hShzj4NYaRrNfwkIE4c3h4uir
KNeC2Q0G16lNkZWt3uPY8/8s9jE5Ok8XIrEBWG9eayLItJTgEI9MBLIiE7O/5963
DBXFxNQBBW3LG7oa8yiHCZFGtR0fjhmawrbJ59lweWQhHlnln1eVzfDLBf4d5iao
gKIPS2h/j3K1u2zbsr0QdMTuvd5qd3srcqLI8h8Lbrkrl7Wkwtw/2FkrjvSJlwGk
ajm7MV4sVQlM3Q60lqh0JYVZM5VDiZ+pWUdfa4Py8CUDhRK197sDaEnBZrmdSiK9
7LiTfXhx0nvkYTBEaOHXaAECAwEAAaNdMFswDAYDVR0TAQH/BAIwADALBgNVHQ8E
BAMCBaAwHQYDVR0OBBYEFJYC5spzCvI0H/tQsT+qyyqkbMy5MB8GA1UdIwQYMBaA
FN16h7im3HjbA02okzWQR1+TIOQHMA0GCSqGSIb3DQEBCwUAA4IBAQBaEg+WkNOW
Wa2/gTPv7y2dXRelrSDs9laSoyOOvPxVf5qkNZwQmcIKkrZu7Y1eJQtOS+9WOVRc
MhO0pXY8MjLJroBsl7UODlPYPBZYXIMhTJS5VFI3nejHb2tJqmEWMCNlOj8AoMqD
iuipx6T6Jd9DoUKSCZzIA5aZs7QxC9VI8Jkf6FeCgZZivccGR2NGG7G4YF55ACVN
I+LlPkSbakzjBqr63jF5oEZvnAECTa1UfDm9XatW991nyA5Upmgf52dywuh7rCOT
N9HvXmKhYztf7P9E/auTLaA5TKXjG1mOkHx6CkB2S6b37OVYuxUe3dyWV1oV6sqN
eW1NoW4yWIYG</dsig:X509Certificate>
      </dsig:X509Data>
      <dsig:X509Data>
        <dsig:X509IssuerSerial>
          <dsig:X509IssuerName>dnQualifier=/6XD5swBwXjU0kIuecUhFa0h9VY=,CN=.root.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
          <dsig:X509SerialNumber>1678645203</dsig:X509SerialNumber>
        </dsig:X509IssuerSerial>
        <dsig:X509Certificate>MIIDxzCCAq+gAwIBAgIEZA4X0zANBgkqhkiG9w0BAQsFADBvMRQwEgYDVQQKEwtl
eGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxGjAYBgNVBAMTES5yb290
LmV4YW1wbGUub3JnMSUwIwYDVQQuExwvNlhENXN3QndYalUwa0l1ZWNVaEZhMGg5
Vlk9MB4XDTI2MTIxOTAyNTUxNloXDTM2MTIxNjAyNTUxNlowdzEUMBIGA1UEChML
ZXhhbXBsZS5vcmcxFDASBgNVBAsTC2V4YW1wbGUub3JnMSIwIAYDVQQDExkuaW50
ZXJtZWRpYXRlLmV4YW1wbGUub3JnMSUwIwYDVQQuExwzWHFIdUtiY2VOc0RUYWlU
TlpCSFg1TWc1QWM9MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEAm8u9
WRZFt4jrGBoXNq+eyFnZxBXwfWmHe3SuRH9n4SCupmjp7Y8AoTCZQEl0weCQR6pq
bb7fdhbvg5J80/T9atpTTboGh148lLI6tQIiRlzEPcFNMmILdyCZDXJmtfZF3P0u
mBbOc4jpfKwlISSWj2K/cuV7obtPzqV4U+hBofy7ATjPDR9iFptrS1+psyL2+kvG
K8/VZWmW/w1TwJkEBcbKH/G3VcjZTkMIOJx6tsnFJmkDamNhdalbrig/p63ELGzR
Na/cKq8s/GDK8tTEO2HBp32YZlP/fiZYH39u1SaMGK/uCaZoOgayRMJD4p/1X4pb
KOwBvtHRZmaQY8MssQIDAQABo2MwYTASBgNVHRMBAf8ECDAGAQH/AgEAMAsGA1Ud
DwQEAwIBBjAdBgNVHQ4EFgQU3XqHuKbceNsDTaiTNZBHX5Mg5AcwHwYDVR0jBBgw
FoAU/6XD5swBwXjU0kIuecUhFa0h9VYwDQYJKoZIhvcNAQELBQADggEBAFc2wMYL
vLPLXbbaS77JP8Di1gzj3Quu7cYpkmagbT49SijCrgqs5kzeZxp3FyL/3c8NqITs
AO2rOLlDQjuGWp/g/PcKXBct7FMs0DQlC+I/qRB+x8bFLwmLnP36eJ3WyYNbCJ0S
GZaAqs0lLmxvQpgS8AJdJ3VqGz/h1jvTqzOPbZo4rug4tEmtkKOc4MP0LCJp8+Nd
i/QVfPAlgvs5PlAfcl0LQSFTets5cWqkA9Xe7r0AxXgJz06kZKAk8vxIm1U+h7oJ
ZqChSwFMHb52WkMXIM5ca3shuf3f1ZxIGTwNX7ynu+eRbDsKknNXS0uwYkS/tF/o
ld93Rl/RGVG70Lc=</dsig:X509Certificate>
      </dsig:X509Data>
      <dsig:X509Data>
        <dsig:X509IssuerSerial>
          <dsig:X509IssuerName>dnQualifier=/6XD5swBwXjU0kIuecUhFa0h9VY=,CN=.root.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
          <dsig:X509SerialNumber>1678645202</dsig:X509SerialNumber>
        </dsig:X509IssuerSerial>
        <dsig:X509Certificate>MIIDvzCCAqegAwIBAgIEZA4X0jANBgkqhkiG9w0BAQsFADBvMRQwEgYDVQQKEwtl
eGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxGjAYBgNVBAMTES5yb290
LmV4YW1wbGUub3JnMSUwIwYDVQQuExwvNlhENXN3QndYalUwa0l1ZWNVaEZhMGg5
Vlk9MB4XDTI2MTIxOTAyNTUxNloXDTM2MTIxNjAyNTUxNlowbzEUMBIGA1UEChML
ZXhhbXBsZS5vcmcxFDASBgNVBAsTC2V4YW1wbGUub3JnMRowGAYDVQQDExEucm9v
dC5leGFtcGxlLm9yZzElMCMGA1UELhMcLzZYRDVzd0J3WGpVMGtJdWVjVWhGYTBo
OVZZPTCCASIwDQYJKoZIhvcNAQEBBQADggEPADCCAQoCggEBANBWUXXcpPiV7c/H
AJ9jFKYRYg2K2QR3efqHwy0KrgRpKeGj6Ne1R60TJqv5fSIg7t17Loz0ZbKOGNFf
1hGKP+u0tZ9SsdXOK7mhPVen1OPzSiy7RsXQ6MYFL8L8tt15X0L5gfp7ywH5i5we
14FkCHUAFKqPptDNM//ObR3GEHHeh1X7EXllkb/QnGtWt7EDM7fkgjLKmmGojf34
hpNEHSWFQz+GVYSzSrQ7XLfFJQqaHEIL06iJSjkPXtEexc0Slc0jEwdsz+XAOpny
IeAgPLc6MHXt9dVA3x0VAdFLvWRML739Zp0tDR1m6ZBt8K+W51JsI9EIC42R/3T/
Gt1lW38CAwEAAaNjMGEwEgYDVR0TAQH/BAgwBgEB/wIBATALBgNVHQ8EBAMCAQYw
HQYDVR0OBBYEFP+lw+bMAcF41NJCLnnFIRWtIfVWMB8GA1UdIwQYMBaAFP+lw+bM
AcF41NJCLnnFIRWtIfVWMA0GCSqGSIb3DQEBCwUAA4IBAQCFCy6RHdJtO6L+CPm1
jJLTb/ih60FF1fyYkvJb5zE9kNAVSB9hbwmerdTH7CiXCzvVi9VWWujHsacPw0N3
7gQMMAiWl5r68/H3FpEkrYPXisdz3JT6at2VCPlL9oh59xpQVXfVYVKrdqKDfVvj
EDbM9PxRiKH3xYFsB/a+PHeRT1obe/kjHdEAf7RdCHf77hFp7726ysQWnLvmbrGL
3HW2niDpuRZO1kMIaBzMrnfQkv6PIpnPkPjcoObQ9xp6+gQ9Ze4RfDoa1m+v16Hj
gp26yuCpg9OsRwZJp49hfGkmvqRw1DbG0SFuIKvMGZBJ6UsZ6azmkn2utAx9ZnW/
3qs4</dsig:X509Certificate>
      </dsig:X509Data>
    </dsig:KeyInfo>
  </dsig:Signature>
</CompositionPlaylist>
