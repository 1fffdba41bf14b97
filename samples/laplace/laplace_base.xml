<?xml version="1.0" ?>
<Problem>
  <Solvers>
    <LaplaceFEM
      name="heat"
      discretization="linear"
      timeIntegrationOption="SteadyState"
      fieldName="Temperature"
      targetRegions="{ bar }">
      <!-- The problem is small enough to solve directly. -->
      <LinearSolverParameters solverType="direct"/>
    </LaplaceFEM>
  </Solvers>

  <NumericalMethods>
    <FiniteElements>
      <FiniteElementSpace name="linear" order="1"/>
    </FiniteElements>
  </NumericalMethods>

  <ElementRegions>
    <CellElementRegion name="bar" cellBlocks="{ * }" materialList="{ none }"/>
  </ElementRegions>

  <Constitutive>
    <NullModel name="none"/>
  </Constitutive>

  <FieldSpecifications>
    <FieldSpecification
      name="hotEnd"
      fieldName="Temperature"
      objectPath="nodeManager"
      functionName="warmUp"
      scale="450.0"
      setNames="{ xneg }"/>
    <FieldSpecification
      name="coldEnd"
      fieldName="Temperature"
      objectPath="nodeManager"
      scale="290.0"
      setNames="{ xpos }"/>
  </FieldSpecifications>

  <Functions>
    <!-- The heater takes two seconds to reach full power. -->
    <TableFunction
      name="warmUp"
      inputVarNames="{ time }"
      coordinateFiles="{ warm_up_time.csv }"
      voxelFile="warm_up_power.csv"/>
  </Functions>

  <Outputs>
    <VTK name="vtk"/>
  </Outputs>
</Problem>
