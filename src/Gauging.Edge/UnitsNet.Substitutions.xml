<!--
  For the native compiler. The thermometer's binding takes ohms and gives degrees Celsius as quantities of UnitsNet. Printing or
  converting one would set up all 120 kinds of quantity, by reflection. The program does neither, so that set-up is left out, and
  with it a sixth of all methods. NativeProgramTests reads a thermometer, and so would notice a release that needs it.
-->
<linker>
  <assembly fullname="UnitsNet">
    <type fullname="UnitsNet.UnitsNetSetup">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
    <type fullname="UnitsNet.Quantity">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
  </assembly>
</linker>
