/** In Pa: the limit that a `<WellControls>` under rate control got if it gave no targetBHP. */
export const DEFAULT_BHP = { producer: 1.01325e5, injector: 1.01325e8 };
