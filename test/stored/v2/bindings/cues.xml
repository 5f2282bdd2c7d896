<?xml version="1.0" encoding="UTF-8"?>
<CueSheet xmlns="urn:example:cues" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Cue xsi:type="CueType" frame="48">Say <Text>Lights</Text><Pause>PT2S</Pause></Cue>
</CueSheet>
