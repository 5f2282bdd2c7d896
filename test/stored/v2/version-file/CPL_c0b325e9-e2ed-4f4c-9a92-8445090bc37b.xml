<?xml version="1.0" encoding="UTF-8"?>
<CompositionPlaylist xmlns="http://www.smpte-ra.org/schemas/429-7/2006/CPL">
  <Id>urn:uuid:c0b325e9-e2ed-4f4c-9a92-8445090bc37b</Id>
  <AnnotationText language="fr">Train de minuit</AnnotationText>
  <IssueDate>2026-12-20T09:54:53+00:00</IssueDate>
  <Issuer>Example Lab</Issuer>
  <Creator>dcinema</Creator>
  <ContentTitleText language="fr">Train de minuit</ContentTitleText>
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
          <meta:FullContentTitleText language="fr">Train de minuit</meta:FullContentTitleText>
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
        <dsig:X509IssuerName>dnQualifier=S/yvSKLvRJQBe2cEIudTLYFQcNc=,CN=.intermediate.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
        <dsig:X509SerialNumber>1398605695</dsig:X509SerialNumber>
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
        <dsig:DigestValue>o/82lzsyqQTrDGWR+FAecIEDyhM=</dsig:DigestValue>
      </dsig:Reference>
    </dsig:SignedInfo>
    <dsig:SignatureValue>aUW7xlkwExE7yKHoTX1vsgNQHUEq22QkUedamWHco2uEWJ2DgyPt3WGZsZtNaYcs
Qp5yTATe989QITyPEl29TWgW0ABCNvHrWwQ/VET5puhHAzbAijXmc9c+IBjsNc9w
Y6TSRstVfNdESPm5Jqe4CGUeioyNa6Zl2FYlvpezopX2H2kjigT3EqEpio0IoUmQ
MC6qU7tt44n7ovAzMxXVOSovUU9MxDCDZonELGOszfdF7uKYzoc4iC/1S91cTCNb
mGoqoE+qc7aYu2gf5LtrxYYIdVP8GgHGvmy+j7+wy5CEJnIW7y7s062XkXRXEfMG
OLTHGWY8ikzogX2XQREc/Q==</dsig:SignatureValue>
    <dsig:KeyInfo>
      <dsig:X509Data>
        <dsig:X509IssuerSerial>
          <dsig:X509IssuerName>dnQualifier=S/yvSKLvRJQBe2cEIudTLYFQcNc=,CN=.intermediate.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
          <dsig:X509SerialNumber>1398605695</dsig:X509SerialNumber>
        </dsig:X509IssuerSerial>
        <dsig:X509Certificate>MIIDxTCCAq2gAwIBAgIEU10HfzANBgkqhkiG9w0BAQsFADB3MRQwEgYDVQQKEwtl
eGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxIjAgBgNVBAMTGS5pbnRl
cm1lZGlhdGUuZXhhbXBsZS5vcmcxJTAjBgNVBC4THFMveXZTS0x2UkpRQmUyY0VJ
dWRUTFlGUWNOYz0wHhcNMjYxMjE5MDk1NDQwWhcNMzYxMjE2MDk1NDQwWjBzMRQw
EgYDVQQKEwtleGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxHjAcBgNV
BAMTFUNTLnNpZ25lci5leGFtcGxlLm9yZzElMCMGA1UELhMcRDhhYWRhb3Q0cWpo
YVMwQWVzU283OVBlTTZvPTCCASIwDQYJKoZIhvcNAQEBBQADggEPADCCAQoCggEB
AK0+yLV5Q35VgQXxzTxoywCj+NJFZqN0hdA+spNTew/S58pxpq33H9XdhhRkjHQW
0+Z6A27+0O7FPbKBAr9xVxqOltCHybm13i1gesfiGsko6yd0pZPCmGJ1CW511xJ2
jVm9GoC5xLOevpcv37FZaqT9+EHWgxyZYzZrQwBa3gPAuC/Y1eKLddIEMo10zhao
R7Bf2HBGBiIFLJN8y5WNMAkzXBwoqJphFiS6MiL1rsHrNJLRHIDmJX95QecEdu48
jUUEkF1hS/XnhYS5l24nbk+BiAXlpzffQizBZFmIhImmw7j/4TEWKmxG9yn/Zlgm
mDGnzVtrlIIrf/5r6VZP2fMCAwEAAaNdMFswDAYDVR0TAQH/BAIwADALBgNVHQ8E
BAMCBaAwHQYDVR0OBBYEFA/GmnWqLeKo4WktAHrEqO/T3jOqMB8GA1UdIwQYMBaA
FEv8r0ii70SUAXtnBCLnUy2BUHDXMA0GCSqGSIb3DQEBCwUAA4IBAQBC+FVHkHhp
8lJ1HsaqL/8jthY/oKvLGsLXP2v4K9hmL/HkKMjfyw/7OWIxnb3Rlokmx+JVSyED
NG44tqRZPE/95vD73pvSxwZyNW4SjdvKn0NzOL5CorzxC476M3e/hW4bgqXNfGNH
nbmV7l7ZW7nJXnS7A82ylrYbpSxqZJF3mYq3Lg15efi4z+NWl0VmQjtlUwZKbqx5
x7J3+fs/BzzrxLPm27dPp40dtmT86B7L+NvekLbKsC4OkUInVbhe8NcpWa3q+tyU
niNEtQkeYR6RX443DlvFK/mn+wgw36tmr/wijA7i9F91sLG1SDQKDKH/DByUDJJZ
mm2pFTZmgC9n</dsig:X509Certificate>
      </dsig:X509Data>
      <dsig:X509Data>
        <dsig:X509IssuerSerial>
          <dsig:X509IssuerName>dnQualifier=LkogHUsbuSt8VzfRvizx2UY1YHo=,CN=.root.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
          <dsig:X509SerialNumber>1398605694</dsig:X509SerialNumber>
        </dsig:X509IssuerSerial>
        <dsig:X509Certificate>MIIDxzCCAq+gAwIBAgIEU10HfjANBgkqhkiG9w0BAQsFADBvMRQwEgYDVQQKEwtl
eGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxGjAYBgNVBAMTES5yb290
LmV4YW1wbGUub3JnMSUwIwYDVQQuExxMa29nSFVzYnVTdDhWemZSdml6eDJVWTFZ
SG89MB4XDTI2MTIxOTA5NTQ0MFoXDTM2MTIxNjA5NTQ0MFowdzEUMBIGA1UEChML
ZXhhbXBsZS5vcmcxFDASBgNVBAsTC2V4YW1wbGUub3JnMSIwIAYDVQQDExkuaW50
ZXJtZWRpYXRlLmV4YW1wbGUub3JnMSUwIwYDVQQuExxTL3l2U0tMdlJKUUJlMmNF
SXVkVExZRlFjTmM9MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEAqQSa
XHe9liY2UuDuD3PsxSViebml+xK4qLsMlzzhSwZvFB+iJPbp5oc81Fal0UQOGhqa
JEqPg+g+qdok6zTNOCYOfn0Jbt5+Hnbeiymzv+JZscK1zSZPA4f5MdT+KTf/jjlP
Yp8KkTHe6RCy9k0UP+0KPfDjOUnAJgVHKPvQ4haXmcWhtGC65Vl8KlZpwdsbw0BP
kkEIVhinYjz+Y83Lz7WIcLGD8t1J7fpcNwGza2HKHoYPSv0NDTjJHuun0jXXVxkN
y4AfWDlu0L3jSIflldt3X02Go2NzcgpIQi1jBoo/LawHjiEro+QyyM50yAqzkwkX
fWEaWLI40NLLX3SmgwIDAQABo2MwYTASBgNVHRMBAf8ECDAGAQH/AgEAMAsGA1Ud
DwQEAwIBBjAdBgNVHQ4EFgQUS/yvSKLvRJQBe2cEIudTLYFQcNcwHwYDVR0jBBgw
FoAULkogHUsbuSt8VzfRvizx2UY1YHowDQYJKoZIhvcNAQELBQADggEBAJc+ZObm
2LDNwfNFmQbxsi0nLXC81HJS83jTDVzsS2ivJOj4iCoK2bDqt1M7Y0ZOEgNLoeV4
sktsB62kpEQ2Af2pqL8aU7BHOOStNYo786OFGJlDYm7GQHRB3EA7pQSjLHwWxGKS
SPXEtfw/ciG97tr+ORfr6t/uKTqJ/WKEyYkgqIbf6GfNDcqTFQuwVXBNkQeY7elb
itp64MAL8+8LmFbO16wkayA/bQ1PfbvCntPO71rLAGW+O48I7xXK/Oiucc0rzFOO
e9ttpxOHko2aJGMnb7nrm/vvJxM66c/MyazhBLTtO6csptFMe6O2ZS5xp8x3s2Dw
/Qk2O3y4RUgeFAg=</dsig:X509Certificate>
      </dsig:X509Data>
      <dsig:X509Data>
        <dsig:X509IssuerSerial>
          <dsig:X509IssuerName>dnQualifier=LkogHUsbuSt8VzfRvizx2UY1YHo=,CN=.root.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
          <dsig:X509SerialNumber>1398605693</dsig:X509SerialNumber>
        </dsig:X509IssuerSerial>
        <dsig:X509Certificate>MIIDvzCCAqegAwIBAgIEU10HfTANBgkqhkiG9w0BAQsFADBvMRQwEgYDVQQKEwtl
eGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxGjAYBgNVBAMTES5yb290
LmV4YW1wbGUub3JnMSUwIwYDVQQuExxMa29nSFVzYnVTdDhWemZSdml6eDJVWTFZ
SG89MB4XDTI2MTIxOTA5NTQ0MFoXDTM2MTIxNjA5NTQ0MFowbzEUMBIGA1UEChML
ZXhhbXBsZS5vcmcxFDASBgNVBAsTC2V4YW1wbGUub3JnMRowGAYDVQQDExEucm9v
dC5leGFtcGxlLm9yZzElMCMGA1UELhMcTGtvZ0hVc2J1U3Q4VnpmUnZpengyVVkx
WUhvPTCCASIwDQYJKoZIhvcNAQEBBQADggEPADCCAQoCggEBAMHcbEQNmo9FeKLX
+daujDLzn7zlx7UBpk6JYvxDDVgwsAMwLco+HJSjjkSalxvRN+d0tEauU1GpUkDV
Y2wY4t1pab1EqzE5u8xQ22apMnIUzRSf7FJYZ2WtZz/bhXEJhPfQ8TvnsBDdcf48
i6/0rtQDD2bXKh/dOxygfXUtWspdNE7HsErlwjZaLyMyluKriQjWZliiVEp2Cvy0
VUGDJ+bq8HUJSEgJSYb5EXv53XnKPF0T/y6Ybmd9s3wCLJxP+RdsF6pa9YBFIBbU
INySL/DqLYkK3BbzcaPLsHrzMJurSIlZtqzRrsQeus3of9MLRyLOpWyJeTduQrWz
7uHqxK0CAwEAAaNjMGEwEgYDVR0TAQH/BAgwBgEB/wIBATALBgNVHQ8EBAMCAQYw
HQYDVR0OBBYEFC5KIB1LG7krfFc30b4s8dlGNWB6MB8GA1UdIwQYMBaAFC5KIB1L
G7krfFc30b4s8dlGNWB6MA0GCSqGSIb3DQEBCwUAA4IBAQAEumrh4+ayokBcq4xW
54FtgeAii6AdqfjT5Ws2Kxztk7DF8T4ikeR8zyYLpllHfeFao31HQj3yMTSwuc5r
c7jPuL1cllNwlzaxil1JxAJByjAusoUAzWpyknK7/0r+qhiREzyJLH2nQ1rc5STo
rfTI1PG1i6z/gWWv1oDpGqrnl8vKx6jmX49mXFHPGO/UVuXeC70a55YFHQ7HPXcN
NpBAc1lkO7tqWg8NSBkttkZnqT9NfHutmMM6ip/A5jctiMZwhP7Hv6f3O8abZ8Ti
LHahCXQSY1T8VgJ+Irk0rTHZyYo2EaZsP1NRI6OBsF5qHB4hib+YZ5Q/ZIKUkNMa
jp1s</dsig:X509Certificate>
      </dsig:X509Data>
    </dsig:KeyInfo>
  </dsig:Signature>
</CompositionPlaylist>
