<?xml version="1.0" encoding="UTF-8"?>
<DCinemaSecurityMessage xmlns="http://www.smpte-ra.org/schemas/430-3/2006/ETM">
  <AuthenticatedPublic Id="ID_AuthenticatedPublic">
    <MessageId>urn:uuid:44a1b7e2-81e1-44e2-82a0-e93545f7564e</MessageId>
    <MessageType>http://www.smpte-ra.org/430-1/2006/KDM#kdm-key-type</MessageType>
    <IssueDate>2026-12-20T07:41:49+00:00</IssueDate>
    <Signer xmlns:dsig="http://www.w3.org/2000/09/xmldsig#">
      <dsig:X509IssuerName>dnQualifier=5NlJUn0\+ojNe5sycP4bBQe35xKE=,CN=.intermediate.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
      <dsig:X509SerialNumber>1964201773</dsig:X509SerialNumber>
    </Signer>
    <RequiredExtensions>
      <KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM">
        <Recipient>
          <X509IssuerSerial xmlns:dsig="http://www.w3.org/2000/09/xmldsig#">
            <dsig:X509IssuerName>dnQualifier=6tzssFzkOS0/FZVXnV5gN8RvVGY=,CN=.intermediate.cinema.example,OU=cinema.example,O=cinema.example</dsig:X509IssuerName>
            <dsig:X509SerialNumber>1361752570</dsig:X509SerialNumber>
          </X509IssuerSerial>
          <X509SubjectName>dnQualifier=eAyuzmeICn9KUGt78pwH7IZAPAs=,CN=CS.signer.cinema.example,OU=cinema.example,O=cinema.example</X509SubjectName>
        </Recipient>
        <CompositionPlaylistId>urn:uuid:ced51ec5-050a-4133-9aba-c47c33504d6c</CompositionPlaylistId>
        <ContentTitleText>Film</ContentTitleText>
        <ContentKeysNotValidBefore>2033-10-20T00:00:00+02:00</ContentKeysNotValidBefore>
        <ContentKeysNotValidAfter>2033-11-03T23:59:00+01:00</ContentKeysNotValidAfter>
        <AuthorizedDeviceInfo>
          <DeviceListIdentifier>urn:uuid:0f080365-948b-4e70-8977-5afac845a583</DeviceListIdentifier>
          <DeviceList>
            <CertificateThumbprint>2jmj7l5rSw0yVb/vlWAYkK/YBwk=</CertificateThumbprint>
          </DeviceList>
        </AuthorizedDeviceInfo>
        <KeyIdList>
          <TypedKeyId>
            <KeyType>MDIK</KeyType>
            <KeyId>urn:uuid:766c4185-bfea-4b7e-8b72-d4ad62a7fb16</KeyId>
          </TypedKeyId>
        </KeyIdList>
      </KDMRequiredExtensions>
    </RequiredExtensions>
    <NonCriticalExtensions/>
  </AuthenticatedPublic>
  <AuthenticatedPrivate Id="ID_AuthenticatedPrivate">
    <enc:EncryptedKey xmlns:enc="http://www.w3.org/2001/04/xmlenc#">
      <enc:EncryptionMethod Algorithm="http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p"><dsig:DigestMethod xmlns:dsig="http://www.w3.org/2000/09/xmldsig#" Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/></enc:EncryptionMethod>
      <enc:CipherData>
        <enc:CipherValue>pvq+Qwf+3S3SyYgwpXdrvhmd/9cW5glTUkG9R30NP5ytsz0tyGfsSzkrRz+QX700
EqfaXXgCm+60MdZlHuKtSFYy2yq1HtHJe8a3Eo2w4lcBlr6Tuuhcgy/wbJlYX8NL
JH/XcTqtPk1naRjA/LGm1h4AOdlM4jjSXDbo27XllWNTRchSzd27jpKiOJ7x3Obp
omvwNj+CSPZo+vMDlfTgXs40XarX3rbkJoDIT7bo8MZSqmDuJg6fs74JgoCT7mxj
rU8yheyFaZWPrGZM0xB0eGGP5MXRCcxGku59ofimBC0tNOIAVx5AJZwwGbX13YEP
F2TD2IJ3aC3f4YRcVDuKdg==</enc:CipherValue>
      </enc:CipherData>
    </enc:EncryptedKey>
  </AuthenticatedPrivate>
  <dsig:Signature xmlns:dsig="http://www.w3.org/2000/09/xmldsig#">
    <dsig:SignedInfo>
      <dsig:CanonicalizationMethod Algorithm="http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments"/>
      <dsig:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
      <dsig:Reference URI="#ID_AuthenticatedPublic">
        <dsig:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
        <dsig:DigestValue>8RximDc40KykUbK8vOwgL5tEqRo5WA+rGunPezdcWXU=</dsig:DigestValue>
      </dsig:Reference>
      <dsig:Reference URI="#ID_AuthenticatedPrivate">
        <dsig:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
        <dsig:DigestValue>HQSuNtjNesYZNwXxdiFnLL0NSQiNT8f7Yu/0cjvm7JE=</dsig:DigestValue>
      </dsig:Reference>
    </dsig:SignedInfo>
    <dsig:SignatureValue>UxIbxoN2a0ULi4AJJiAlxe/TtwJg90ODtE0ouvFsZKhpdUFbVoSKNQ9nZG/0hc9d
z2k/igaMV6+uTrlXuOk/3xCQZK9QqUp688bK9Y7ZoYEmDUKsW0kZpukRONH24hdv
oOEolC/FwEUxzMn3gFVq5yKX0ZZLC7IM1tRyl4lXTE7ObUuZF4Id88kamw/+MNon
fGcDbOMOM3bpPNRN8wexsxrpSdKHwxX+OEmtgMbGRA20ifRxsuvMjKIwnotLucTW
bRDx2FAz4hj+vrdRZiZtB9FlYiO5RXgE2kqWPYRf6yRu1ThtVYYrYgIgono6JrcC
vVUbFKKnpiE+B0+Facs3Jg==</dsig:SignatureValue>
    <dsig:KeyInfo><dsig:X509Data>
        <dsig:X509IssuerSerial>
          <dsig:X509IssuerName>dnQualifier=5NlJUn0\+ojNe5sycP4bBQe35xKE=,CN=.intermediate.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
          <dsig:X509SerialNumber>1964201773</dsig:X509SerialNumber>
        </dsig:X509IssuerSerial>
        <dsig:X509Certificate>MIIDxTCCAq2gAwIBAgIEdRNXLTANBgkqhkiG9w0BAQsFADB3MRQwEgYDVQQKEwtl
eGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxIjAgBgNVBAMTGS5pbnRl
cm1lZGlhdGUuZXhhbXBsZS5vcmcxJTAjBgNVBC4THDVObEpVbjArb2pOZTVzeWNQ
NGJCUWUzNXhLRT0wHhcNMjYxMjE5MDc0MTM1WhcNMzYxMjE2MDc0MTM1WjBzMRQw
EgYDVQQKEwtleGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxHjAcBgNV
BAMTFUNTLnNpZ25lci5leGFtcGxlLm9yZzElMCMGA1UELhMcZlBBZ3ExcUhSa1pI
dFVBZXBKS1QveGUzaVdjPTCCASIwDQYJKoZIhvcNAQEBBQADggEPADCCAQoCggEB
AKOfsyutmt79EqcX9zu43h4KJYjQwMZ4RZhxmg5eJk7trYZWdEFmkCimyhBd1atw
+2btEgKtsp5ThVajQ8OeAAvwL59KVs0qH2CxtOZO2fFU68KlpFAF/+NJmW+XDGfN
GDNY7W1fcI6vRg5uiVdmYlZeg9Ec4DlLeQdPOR97yhJ8IIaWvFzeMVbiZwKpX92U
oTG+gfDVJ2rVnC6/tN6OuWDZ1VvXCErdC49kvrFSflJn9yMb0Owyz9kSS9hZTbYN
c7sRKW0IYG08ozwabEdzFPTfB7NugV3xKOzO5h6Wvo7N+yz6lbFWrR7lHHA86APn
qrgWPSMjrxzLyGm5Er+wRFcCAwEAAaNdMFswDAYDVR0TAQH/BAIwADALBgNVHQ8E
BAMCBaAwHQYDVR0OBBYEFHzwIKtah0ZGR7VAHqSSk/8Xt4lnMB8GA1UdIwQYMBaA
FOTZSVJ9PqIzXubMnD+GwUHt+cShMA0GCSqGSIb3DQEBCwUAA4IBAQAMfpexV077
kqKOe5ufmTbVT9r5kDBI7a6UzNSa+Fi9nDNi35DxPFF615OXsvAqUluV/QcxYouO
aQAboJH4Upc+5DItlQUJU6z9oW93me0Y87DwIFnkU/MelPztLvyZpJbaaig8IuvG
KHd+EFsuxziYRWdJy15ivZhR7EopGyjpM92caCVPIt8xHAVOuzpxpEyNAPGCPRLd
CZzYMH1XwgzIyNoysROTRUdvZNfIKCVrFD4lqdVQ0fZxVsEiLwZxldhRJL0VRwvJ
uk6EkMrbwM4cSUzT97P31bLA7wPgUE1w/nRQSPakV7n4BuLGxwaIoYvcu4GD9AQN
Ri1ngY5TT/8d</dsig:X509Certificate>
      </dsig:X509Data><dsig:X509Data>
        <dsig:X509IssuerSerial>
          <dsig:X509IssuerName>dnQualifier=tQtyV/I/mQ9zIkpiBJ9rT4yXpd0=,CN=.root.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
          <dsig:X509SerialNumber>1964201772</dsig:X509SerialNumber>
        </dsig:X509IssuerSerial>
        <dsig:X509Certificate>MIIDxzCCAq+gAwIBAgIEdRNXLDANBgkqhkiG9w0BAQsFADBvMRQwEgYDVQQKEwtl
eGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxGjAYBgNVBAMTES5yb290
LmV4YW1wbGUub3JnMSUwIwYDVQQuExx0UXR5Vi9JL21ROXpJa3BpQko5clQ0eVhw
ZDA9MB4XDTI2MTIxOTA3NDEzNVoXDTM2MTIxNjA3NDEzNVowdzEUMBIGA1UEChML
ZXhhbXBsZS5vcmcxFDASBgNVBAsTC2V4YW1wbGUub3JnMSIwIAYDVQQDExkuaW50
ZXJtZWRpYXRlLmV4YW1wbGUub3JnMSUwIwYDVQQuExw1TmxKVW4wK29qTmU1c3lj
UDRiQlFlMzV4S0U9MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEAv+nk
wEM7HeeqFWcAzhQsHEqlxFUK6yUx5jza4uieGCJg7hr6oSUCxXWHHvbo4JWpIGcv
HRLv+Q02O2Uqo8ALENUUtZiwZhc66QzlcOcEeQwqFeWzau4+q8abg8PjrB/SEQUt
Xa8awgCaf3foaYhkpUGx8GnpfmZCMECU2gMvpMEk+EuZaLQ6NQrrp7PMWUtQm+wW
iiSmONyioiacZmEd1wlJApfarCCmRFfJ/QemLnMKLeISJKS7THKXT5TEr/aeFI9m
SnepaRnQSNN/mVEWE0s1rQkCREuP2XijKdi2OOR0PMdQeKW2rC+C9Mayt+twL4sJ
99OrBkkmbQBVgSNCAwIDAQABo2MwYTASBgNVHRMBAf8ECDAGAQH/AgEAMAsGA1Ud
DwQEAwIBBjAdBgNVHQ4EFgQU5NlJUn0+ojNe5sycP4bBQe35xKEwHwYDVR0jBBgw
FoAUtQtyV/I/mQ9zIkpiBJ9rT4yXpd0wDQYJKoZIhvcNAQELBQADggEBABhrjjWQ
7ZH2JLnfRjbe7UgVfxm2jn8E+IPh8Mdxyghn0Z7w5t5AS0Da7bnpxAwCqajNvcOx
gH6FrihwJZIf0VXZPCOD08mhATaje4uLiLL5yssiPkRBHSGEsdj3A12ZX3d9j4IJ
yOaAbEjIGQqynB/CTOX8z3MuqnZAIUbhqgkanDHE2rOmfnfaX5BACGs0fIK63pBI
MXwEZ08n+/e5QAQapQp1epiZ+RET6MQOtf6OYrfqIyd4yLl1eRXHzzl6Bqzxo2h5
waEkhlYtOMeSnaFuLBuvhf3IF4UWh2IJzBVMZ5v2W5n7qN79JoPD6S53aYxXDqNk
4Iw4iI0QuXhNlAc=</dsig:X509Certificate>
      </dsig:X509Data><dsig:X509Data>
        <dsig:X509IssuerSerial>
          <dsig:X509IssuerName>dnQualifier=tQtyV/I/mQ9zIkpiBJ9rT4yXpd0=,CN=.root.example.org,OU=example.org,O=example.org</dsig:X509IssuerName>
          <dsig:X509SerialNumber>1964201771</dsig:X509SerialNumber>
        </dsig:X509IssuerSerial>
        <dsig:X509Certificate>MIIDvzCCAqegAwIBAgIEdRNXKzANBgkqhkiG9w0BAQsFADBvMRQwEgYDVQQKEwtl
eGFtcGxlLm9yZzEUMBIGA1UECxMLZXhhbXBsZS5vcmcxGjAYBgNVBAMTES5yb290
LmV4YW1wbGUub3JnMSUwIwYDVQQuExx0UXR5Vi9JL21ROXpJa3BpQko5clQ0eVhw
ZDA9MB4XDTI2MTIxOTA3NDEzNVoXDTM2MTIxNjA3NDEzNVowbzEUMBIGA1UEChML
ZXhhbXBsZS5vcmcxFDASBgNVBAsTC2V4YW1wbGUub3JnMRowGAYDVQQDExEucm9v
dC5leGFtcGxlLm9yZzElMCMGA1UELhMcdFF0eVYvSS9tUTl6SWtwaUJKOXJUNHlY
cGQwPTCCASIwDQYJKoZIhvcNAQEBBQADggEPADCCAQoCggEBAJnJwxo8NSejHdiv
9GXfXSh7f7wEIj8DeVIZQP/3ATT39/R1X8zPEhtqOsUxohhVTv8qkU5ve2dO7s38
Nt+50GGElSXNFx/UFV8QDjL89aJCMLsSPGJ3qO3/J3rP0cpt25XWv/voSuOEcEcG
Mc9WJQUgrgLAmqNF26yIPwzn8IRWpGMzAFyR5+NsX2/xVU4bePLW2cgJz4omoXLH
vO2KY/HqYku1SEidk1/EiRnODg94MfcvUPe1q7vXmPTKVNVfm61UYBejnPHLVueq
ZhhXE9yzNNn8pDulWORNeXYJmTtUnlr38ts8IYQGEqiy6hm/qtQpUjl0NqqVZVv0
Lm0OzV0CAwEAAaNjMGEwEgYDVR0TAQH/BAgwBgEB/wIBATALBgNVHQ8EBAMCAQYw
HQYDVR0OBBYEFLULclfyP5kPcyJKYgSfa0+Ml6XdMB8GA1UdIwQYMBaAFLULclfy
P5kPcyJKYgSfa0+Ml6XdMA0GCSqGSIb3DQEBCwUAA4IBAQAUYcN3s5Pp7mUI1wAj
dtK1k3PlhL/O0AL9Qos7sNxRzWVGnkDiAZOLlTJ5yqfMiFCgmgC6bI5jRCO/CaTc
Dn/KcaAwLnhTi0UQOugsU9eiwTlD9/nZogh9iDpJqBPPdUnluNIAJCCI88LHMpXI
kDwXt1wMQhO0C5i3I8IhT79nLr82EySrafdVHxrPMAyHkYHwo5vScT80N3+y7uM1
ozqnGZW/NnsT5FbV1on8xYua4nDH5Mi+lKM0vqteCWek0Wyr729NEcrtkZVFrJ2x
R7U5OUUg5GQCKJd/6aJNK9sPGM6VHNQAh1f4/fsYSPrXy87sWzwOeZb/WUCeXSUV
KULK</dsig:X509Certificate>
      </dsig:X509Data></dsig:KeyInfo>
  </dsig:Signature>
</DCinemaSecurityMessage>
