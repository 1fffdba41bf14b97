import { main } from './main';

// The entry point of build/geos-deck, which holds its own runtime and needs no code cache of V8.
void main(process.argv.slice(2));
