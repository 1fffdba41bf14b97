<?xml version="1.0" ?>
<!-- The static model, shared by all cases. -->
<Problem>
  <Included>
    <File name="properties.xml"/>
  </Included>

  <Mesh>
    <VTKMesh name="field" file="../mesh/field.vtm" mainBlockName="matrix" faceBlocks="{ fault }"/>
  </Mesh>

  <NumericalMethods>
    <FiniteVolume>
      <TwoPointFluxApproximation name="tpfa"/>
    </FiniteVolume>
  </NumericalMethods>

  <ElementRegions>
    <CellElementRegion name="aquifer" cellBlocks="{ * }" materialList="{ fluid, rock, relperm }"/>
  </ElementRegions>

  <Constitutive>
    <CO2BrinePhillipsFluid
      name="fluid"
      phaseNames="{ gas, water }"
      componentNames="{ co2, water }"
      componentMolarWeight="{ 44e-3, 18e-3 }"
      phasePVTParaFiles="{ ../fluids/gas.txt,
                           ../fluids/brine.txt }"
      flashModelParaFile="../fluids/flash.txt"/>

    <CompressibleSolidConstantPermeability
      name="rock"
      solidModelName="rigid"
      porosityModelName="rockPorosity"
      permeabilityModelName="rockPerm"/>
    <NullModel name="rigid"/>
    <PressurePorosity name="rockPorosity" defaultReferencePorosity="0.18" referencePressure="1.2e7" compressibility="4.5e-10"/>
    <ConstantPermeability name="rockPerm" permeabilityComponents="{ 8e-14, 8e-14, 8e-15 }"/>

    <BrooksCoreyRelativePermeability
      name="relperm"
      phaseNames="{ gas, water }"
      phaseMinVolumeFraction="{ 0.05, 0.25 }"
      phaseRelPermExponent="{ 2.0, 3.5 }"
      phaseRelPermMaxValue="{ 0.6, 1.0 }"/>
  </Constitutive>
</Problem>
