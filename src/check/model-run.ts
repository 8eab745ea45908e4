import type { Judge } from '../buses/judge.js';
import type { Remark } from '../common/errors.js';
import type { Model, ModelContext } from '../model/context.js';
import { createModel } from '../model/pci1520.js';
import type { WiredBus } from '../wiring/pins.js';
import { boardProbes } from './board-probes.js';
import { rulesOf } from './catalogue.js';
import type { RuleDefinition } from './definition.js';
import { type Court, FamilyJudge } from './family-judge.js';

export interface ModelSetup extends Pick<ModelContext, 'annotate' | 'initialState'> {
  readonly buses: readonly WiredBus[];
  readonly court: Court;
  readonly remark: Remark;
  /** Stands between the model and its rules. */
  readonly filter?: (judge: Judge) => Judge;
}

/** The model of one capture, and its rules. */
export class ModelRun {
  readonly judge: FamilyJudge;
  model: Model;
  private readonly contextFrom: (initialState: ModelContext['initialState']) => ModelContext;
  private everRan = false;

  constructor(setup: ModelSetup, rules: readonly RuleDefinition[] = rulesOf('model')) {
    const { buses, court, remark, annotate, initialState, filter = (judge) => judge } = setup;
    const probes = boardProbes(buses);
    this.judge = new FamilyJudge({ bus: 'model', rules, probes, signalAt: String }, court);
    const judge = filter(this.judge);
    // A copy made by spreading would change its shape at the next file, and V8 would compile the model again.
    this.contextFrom = (initialState) => ({
      axis: court.clockwork.axis,
      board: court.board,
      judge,
      captured: (role) => probes.captured(role) !== 0,
      annotate,
      remark,
      initialState,
    });
    this.model = createModel(this.contextFrom(initialState));
  }

  /** Why it has had no chip to follow, so far. */
  get whyIdle(): string | undefined {
    return this.everRan ? undefined : this.model.whyIdle();
  }

  /** Anything may have happened in a gap, so nothing is known after one. */
  restart(): void {
    this.everRan ||= this.model.whyIdle() === undefined;
    this.model = createModel(this.contextFrom(undefined));
  }
}

/** A model that sees only the PCI bus, and has no rules. */
export function scoutOf({ buses, court, initialState }: ModelSetup): ModelRun {
  const pci = buses.filter(({ pinout }) => pinout.bus === 'pci');
  return new ModelRun({ buses: pci, court, initialState, annotate: false, remark: () => undefined }, []);
}
