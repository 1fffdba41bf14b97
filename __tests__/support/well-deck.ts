import { join } from 'node:path';
import { FIXTURES, read } from './workspace';

const part = (name: string) => read(join(FIXTURES, 'rules', '04-kept-apart', name));

/** A well in three cells, in the form that GEOS of 2025 runs. */
export const wellDeck = () =>
  part('deck.xml').replace(
    /<Included>[^]*<\/Included>/,
    part('mesh.xml').replace(/<\/?Problem>/g, ''),
  );

/** The same in the form of 2026. */
export const managedWellDeck = () =>
  wellDeck().replace(
    /<SinglePhaseWell[^]*<\/SinglePhaseWell>/,
    `<WellManager name="wells" targetRegions="{ bore }">
      <SinglePhaseWell name="draw" type="producer" control="BHP">
        <MinimumBHPConstraint name="floor" targetBHP="4e6" referenceElevation="5"/>
        <ProductionVolumeRateConstraint name="most" volumeRate="1"/>
      </SinglePhaseWell>
    </WellManager>`,
  );
