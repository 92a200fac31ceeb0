<!-- The page draws its plots as SVG, so it needs no letters in pixels. -->
<linker>
  <assembly fullname="Fps.Symbolic">
    <resource name="PlotFont.txt" action="remove" />
  </assembly>
</linker>
