// The library. Whatever is exported here keeps working, so it holds what the commands do and nothing else.

export type { CisTuple } from './buses/pccard/cis/chain.js';
export type { CisFunction } from './buses/pccard/cis/cis.js';
export type { CisEntry } from './buses/pccard/cis/entry.js';
export type { CaptureInput, Radix } from './capture/capture.js';
export { type BatchOptions, checkCaptures } from './check/batch.js';
export { findRule, listRules } from './check/catalogue.js';
export { checkCapture } from './check/check.js';
export { type CisOptions, type CisReport, readCis } from './check/cis.js';
export { type DecodeOptions, decodeCapture } from './check/decode.js';
export type { RuleDefinition, Severity } from './check/definition.js';
export { type DiffOptions, diffCaptures } from './check/diff/diff.js';
export type { BusComparison, Difference, DiffReport } from './check/diff/results.js';
export { findCaptures, type Search } from './check/files.js';
export type { RecordFilter } from './check/filter.js';
export type { Requirements, Waiver } from './check/gate/waiver.js';
export { type CaptureInfo, type ChannelInfo, captureInfo } from './check/info.js';
export type { CaptureOptions, CheckOptions, RuleLevel } from './check/options.js';
export { type RegisterOptions, type RegisterReport, readRegisters } from './check/registers.js';
export type {
  BusResult,
  CaptureReport,
  DecodedRecord,
  Finding,
  RuleResult,
  RuleStatus,
  Trace,
  Waveform,
} from './check/results.js';
export type { BusStats, CaptureStats, Latency, Margin, Spread } from './check/stats/results.js';
export { captureStats } from './check/stats/stats.js';
export { InputError, type Problem } from './common/errors.js';
export { type Config, type ConfigLayer, loadConfig, optionsFor } from './config/config.js';
export { draftConfig, initConfig } from './config/init.js';
export type { FieldValue, FunctionState, RegisterValue, WindowRange } from './model/snapshot.js';
export { formatReports, type ReportFormat } from './report/check.js';
export { type CisFormat, formatCis } from './report/cis.js';
export { type DiffFormat, formatDiff } from './report/diff.js';
export { formatInfo, type InfoFormat } from './report/info.js';
export { formatListing, type ListingFormat } from './report/listing.js';
export { formatRegisters, type RegistersFormat } from './report/registers.js';
export { formatRule, formatRules, type RulesFormat } from './report/rules.js';
export { formatStats, type StatsFormat } from './report/stats.js';
export type { TextStyle } from './report/text.js';
export type { BoardScenario, BoardStep } from './synth/board/scenario.js';
export type { PciScenario, PciStep } from './synth/pci/scenario.js';
export type { Scenario } from './synth/scenario.js';
export {
  listFaults,
  type ScenarioInput,
  type Synthesis,
  type SynthFault,
  type SynthFormat,
  type SynthOptions,
  synthesize,
} from './synth/synthesize.js';
