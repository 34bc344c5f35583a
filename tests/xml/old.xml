<?xml version="1.0" encoding="UTF-8"?>
<ex:iso_10303_28 xmlns:ex="urn:iso.org:standard:10303:part(28):version(2):xmlschema:common"
                 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" version="2.0">
  <uos xmlns="urn:expressc:depot" id="uos">
    <Tag id="i1">
      <Things ex:cType="set">
        <Crate id="i2" pos="0">
          <Name>a</Name>
          <Owner><Person id="i3"><Name> Ann </Name></Person></Owner>
          <Width xsi:nil="true"/>
        </Crate>
      </Things>
      <Content><Pair><ex:long-wrapper>1</ex:long-wrapper><ex:long-wrapper>2</ex:long-wrapper></Pair></Content>
    </Tag>
    <Mesh id="i4">
      <Points>
        <ex:double-wrapper pos="0 0">1</ex:double-wrapper>
        <ex:double-wrapper pos="0 1">2</ex:double-wrapper>
      </Points>
    </Mesh>
  </uos>
</ex:iso_10303_28>
