import { drawScenario } from '../../../src/synth/scenario.js';
import { check } from '../../support/run.js';

const checked = (scenario, options) => check(drawScenario(scenario).drawing, options);

const ofModel = ({ findings }) => findings.filter(({ rule }) => rule.startsWith('model/'));

export const broken = async (scenario, options) => ofModel(await checked(scenario, options)).map(({ rule }) => rule);
