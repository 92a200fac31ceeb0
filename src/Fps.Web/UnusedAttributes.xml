<!-- Only compilers and reflection read these attributes, and the library has tens of thousands of them. -->
<linker>
  <assembly fullname="System.Private.CoreLib">
    <type fullname="System.Runtime.CompilerServices.CompilerGeneratedAttribute">
      <attribute internal="RemoveAttributeInstances" />
    </type>
    <type fullname="System.Runtime.CompilerServices.NullableAttribute">
      <attribute internal="RemoveAttributeInstances" />
    </type>
    <type fullname="System.Runtime.CompilerServices.NullableContextAttribute">
      <attribute internal="RemoveAttributeInstances" />
    </type>
    <type fullname="System.Runtime.CompilerServices.TupleElementNamesAttribute">
      <attribute internal="RemoveAttributeInstances" />
    </type>
    <type fullname="System.Runtime.CompilerServices.IteratorStateMachineAttribute">
      <attribute internal="RemoveAttributeInstances" />
    </type>
  </assembly>
</linker>
