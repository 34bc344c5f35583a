<population xmlns="urn:expressc:depot" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <Crate id="twice" Name="a" Width="-1,5"/>
  <Crate id="twice" Name="b" Surface="gilt"><Owner ref="nobody" xsi:nil="true"/></Crate>
  <Pallet id="i9"><Load><Crate Name="c"/><Crate ref="twice"/></Load></Pallet>
  <Seal/>
  <Shelf Name="cut"><Holds><Crate Name="off">
