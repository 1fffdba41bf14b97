/** The boundary conditions that the compositional solvers want together on a set of cells. */
export const FIXED_STATE = {
  solvers: ['CompositionalMultiphaseFVM', 'CompositionalMultiphaseHybridFVM'],
  tags: ['FieldSpecification', 'Dirichlet'],
  pressure: 'pressure',
  /** Only if the solver is thermal. */
  temperature: 'temperature',
  /** Once for each component of the fluid. */
  composition: 'globalCompFraction',
};

/** A fluid's lists that have an entry for each component. The first one that it has counts. */
export const COMPONENT_LISTS: readonly string[] = ['componentMolarWeight', 'componentNames'];
