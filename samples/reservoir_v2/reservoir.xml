<?xml version="1.0" ?>
<!-- CO2 injected into a small faulted aquifer for two years: a higher rate, and a tighter middle layer. -->
<Problem>
  <Included>
    <File name="model/model.xml"/>
  </Included>

  <Solvers>
    <CompositionalMultiphaseFVM
      name="flow"
      logLevel="1"
      discretization="tpfa"
      targetRegions="{ aquifer }"
      temperature="338.15"
      useMass="1">
      <NonlinearSolverParameters
        newtonTol="1.0e-6"
        newtonMaxIter="12"/>
      <LinearSolverParameters
        solverType="fgmres"
        preconditionerType="mgr"/>
    </CompositionalMultiphaseFVM>
  </Solvers>

  <Events maxTime="63000000">
    <PeriodicEvent name="solve" maxEventDt="1.0e6" target="/Solvers/flow"/>
    <PeriodicEvent name="plot" timeFrequency="7.9e6" target="/Outputs/vtk"/>
  </Events>

  <Geometry>
    <Box name="injector" xMin="{ -1, -1, -1241 }" xMax="{ 201, 301, -1219 }"/>
  </Geometry>

  <FieldSpecifications>
    <!-- A negative flux injects. The table gives kg/s. -->
    <SourceFlux
      name="injection"
      objectPath="ElementRegions/aquifer"
      component="0"
      scale="-1"
      functionName="injectionRate"
      setNames="{ injector }"/>
  </FieldSpecifications>

  <Functions>
    <TableFunction
      name="injectionRate"
      inputVarNames="{ time }"
      coordinateFiles="{ tables/rate_time.csv }"
      voxelFile="tables/rate.csv"/>
  </Functions>

  <Outputs>
    <VTK name="vtk"/>
  </Outputs>
</Problem>
