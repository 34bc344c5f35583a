<?xml version="1.0" encoding="UTF-8"?>
<stock xmlns="http://example.org/store" xmlns:d="http://example.org/store"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <header>
    <name>nested</name>
    <author>A</author>
    <documentation>as other writers nest it</documentation>
  </header>
  <Shelf id="i4" Name="top">
    <Owner id="ann" Name="Ann" Nicknames="a  b">
      <Boss xsi:type="Clerk" Name="Bo" Listed.Name="B" Listed.id="b"/>
    </Owner>
    <Holds>
      <Crate id="i2" Name="a" Width="1.5e1" Surface="raw" IsFull="true">
        <Tags>
          <Tag id="shared"><Content><Tally-wrapper>2</Tally-wrapper></Content></Tag>
        </Tags>
        <Seals Serial="+7"/>
      </Crate>
      <Crate href="#later" xsi:nil="true"/>
    </Holds>
  </Shelf>
  <Crate id="later" Name="b">
    <Owner ref="ann" xsi:nil="true"/>
    <Tags><Tag ref="shared" xsi:nil="true"/></Tags>
  </Crate>
  <complexEntity entities="Crate Heavy" Name="c" Weight="2"/>
  <Mesh Points="1 2 3 4" Holes="1 2 3 4 5" Corner="1 2" Pixels="ab CD">
    <Loops><Seq-long-wrapper>1 2 3</Seq-long-wrapper><Seq-long-wrapper>4 5 6 7</Seq-long-wrapper></Loops>
    <Grid d:arraySize="2 1"><Crate ref="i2" xsi:nil="true"/><Crate ref="later" xsi:nil="true"/></Grid>
    <Cells><Label-wrapper pos="1"><![CDATA[<x>]]></Label-wrapper></Cells>
    <Stamp extraBits="5">01FF</Stamp>
  </Mesh>
</stock>
