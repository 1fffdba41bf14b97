<?xml version="1.0" ?>
<Problem>
  <FieldSpecifications>
    <FieldSpecification
      name="porosity"
      initialCondition="1"
      setNames="{ all }"
      objectPath="ElementRegions/aquifer"
      fieldName="rockPorosity_referencePorosity"
      functionName="porosityMap"
      scale="1.0"/>
    <HydrostaticEquilibrium
      name="equilibrium"
      objectPath="ElementRegions"
      datumElevation="-1200"
      datumPressure="1.2e7"
      initialPhaseName="water"
      componentNames="{ co2, water }"
      componentFractionVsElevationTableNames="{ noCO2, allWater }"
      temperatureVsElevationTableName="geotherm"/>
  </FieldSpecifications>

  <Functions>
    <!-- 6 x 5 x 3 points, x running fastest. -->
    <TableFunction
      name="porosityMap"
      inputVarNames="{ elementCenter }"
      coordinateFiles="{ ../tables/x.csv, ../tables/y.csv, ../tables/z.csv }"
      voxelFile="../tables/porosity.csv"
      interpolation="nearest"/>
    <TableFunction name="noCO2" coordinates="{ -1240, -1200 }" values="{ 0.0, 0.0 }"/>
    <TableFunction name="allWater" coordinates="{ -1240, -1200 }" values="{ 1.0, 1.0 }"/>
    <TableFunction name="geotherm" coordinates="{ -1240, -1200 }" values="{ 339.4, 338.15 }"/> <!-- 31 K/km -->
  </Functions>
</Problem>
