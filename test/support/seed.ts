import fc from 'fast-check';

// Seeded and quick by default. For a longer hunt: FC_RUNS=2000 FC_SEED=7 npm test
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 1520), numRuns: Number(process.env.FC_RUNS ?? 50) });
