<!-- Tells the Native AOT compiler to leave out two fast paths that load code by reflection. Each library has a portable one. -->
<linker>
  <!-- The processor's cycle counter, which NetMQ reaches through Mono. Without it, NetMQ uses Stopwatch. -->
  <assembly fullname="NetMQ">
    <type fullname="NetMQ.Core.Utils.Opcode">
      <method signature="System.Boolean Open()" body="stub" value="false" />
    </type>
  </assembly>
  <!-- Windows' own socket calls. This is the library's switch to the sockets of .NET. -->
  <assembly fullname="AsyncIO">
    <type fullname="AsyncIO.ForceDotNet">
      <method signature="System.Boolean get_Forced()" body="stub" value="true" />
    </type>
  </assembly>
</linker>
