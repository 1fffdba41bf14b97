<?xml version="1.0" ?>
<!-- Steady heat flow along a bar. This case sets the mesh and the schedule. -->
<Problem>
  <Included>
    <File name="laplace_base.xml"/>
  </Included>

  <Mesh>
    <InternalMesh
      name="bar"
      elementTypes="{ C3D8 }"
      xCoords="{ 0, 4 }"
      yCoords="{ 0, 1 }"
      zCoords="{ 0, 1 }"
      nx="{ 32 }"
      ny="{ 8 }"
      nz="{ 8 }"
      cellBlockNames="{ steel }"/>
  </Mesh>

  <Events maxTime="3.0">
    <PeriodicEvent name="solve" forceDt="0.5" target="/Solvers/heat"/>
    <PeriodicEvent name="plot" timeFrequency="1.0" target="/Outputs/vtk"/>
  </Events>
</Problem>
