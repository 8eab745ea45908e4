import type { CheckOptions } from '../check/options.js';

export const PRESETS: ReadonlyMap<string, CheckOptions> = new Map<string, CheckOptions>([
  [
    'i2c-fast-mode',
    {
      limits: {
        'serial/scl-period': '2.5 us',
        'serial/scl-low': '1.3 us',
        'serial/scl-high': '0.6 us',
        'serial/start-hold': '0.6 us',
        'serial/repeated-start-setup': '0.6 us',
        'serial/stop-setup': '0.6 us',
        'serial/bus-free': '1.3 us',
        'serial/data-setup': '100 ns',
        'serial/data-hold-max': '0.9 us',
        'serial/rise-time': '300 ns',
        'serial/fall-time': '300 ns',
      },
      // It binds only at full speed, and the rule takes any clock down to 100 kHz for that.
      rules: { 'serial/data-hold-max': 'off' },
    },
  ],
  [
    'generic-pci',
    {
      // Beside the model, these rest on the PCI1520's own ratings, pins and timers.
      rules: {
        'model/*': 'off',
        'sideband/*': 'off',
        'pci/global-reset-width': 'off',
        'pci/retry-abandoned': 'off',
        'pci/pin-overvoltage': 'off',
        'pci/pin-undervoltage': 'off',
        'pci/output-high': 'off',
        'pci/output-low': 'off',
        'pci/transition-max': 'off',
        'pci/transition-min': 'off',
      },
    },
  ],
]);
