import { describe } from 'vitest';
import { all, DOUBT, FAIL, IO, NONE, PASS, testSteps } from './bench.js';

describe('WAIT#', () => {
  testSteps([
    [
      'a stretched read',
      '100 CE1, 200 OE, 220 WAIT, 500 D=1 WAIT, 600 OE',
      {
        'wait-delay': '1 0 0 20',
        'wait-width': '1 0 0 280',
        'wait-data': '1 0 0 0',
        'wait-ignored': PASS,
        'address-access': NONE,
      },
    ],
    [
      'WAIT# twice in a cycle',
      `${IO}, 200 IOWR, 220 WAIT, 300 WAIT, 400 WAIT, 450 WAIT, 600 IOWR`,
      { 'io-wait-delay': '1 0 0 20', 'wait-width': '2 0 0 80' },
    ],
    ['WAIT# between cycles', '100 CE1, 200 OE, 400 OE, 500 WAIT, 20000 WAIT', { 'wait-width': NONE }],
    ['WAIT# that rises with the strobe', '100 CE1, 200 WE, 220 WAIT, 600 WE WAIT', { 'wait-ignored': PASS }],
    ['or in its sample', '100 CE1, 200 WE, 220 WAIT, 600 WE WAIT', { 'wait-ignored': DOUBT }, { resolution: 5 }],
    [
      "WAIT# that may be the next cycle's",
      '100 CE1, 200 WE, 220 WAIT, 600 WE OE',
      { 'wait-ignored': DOUBT },
      { resolution: 5 },
    ],
    [
      'WAIT# that is ignored, and never ends',
      '100 CE1, 200 OE, 220 WAIT, 300 D=1, 600 OE, 20120',
      { 'wait-ignored': FAIL, 'wait-data': NONE, 'wait-width': '0 1 0 20000' },
      { resolution: 5 },
    ],
    [
      'WAIT# that was never high',
      '0 WAIT, 100 CE1, 200 WE, 600 WE, 20000 WAIT',
      { 'wait-ignored': DOUBT, 'wait-width': NONE },
    ],
    [
      'a long WAIT# that may be two',
      '100 CE1, 200 OE, 220 WAIT, 20000 D=1 WAIT, 20600 OE',
      { 'wait-width': DOUBT, 'wait-data': DOUBT },
      { resolution: 91 },
    ],
    [
      'and one that may not',
      '100 CE1, 200 WE, 220 WAIT, 20220 WAIT, 20600 WE',
      { 'wait-width': '0 1 0 20000' },
      { resolution: 90 },
    ],

    [
      'slow samples leave a short one legal',
      '100 CE1, 200 WE, 220 WAIT, 1220 WAIT, 1600 WE',
      { 'wait-width': '1 0 0 1000' },
      { resolution: 91 },
    ],
    [
      'WAIT# that rose before the sample of the strobe',
      '100 CE1, 200 WE, 220 WAIT, 595 WAIT, 600 WE',
      { 'wait-ignored': PASS },
      { resolution: 5 },
    ],
    [
      'WAIT# that falls again as the strobe rises',
      '100 CE1, 200 WE, 220 WAIT, 500 WAIT, 600 WE WAIT',
      { 'wait-ignored': PASS },
    ],
    [
      'WAIT# that is ignored as the next cycle begins',
      '100 CE1, 200 WE, 220 WAIT, 600 WE OE',
      { 'wait-ignored': FAIL },
    ],
    ['WAIT# that began before the cycle', '50 WAIT, 100 CE1, 200 WE, 500 WAIT, 600 WE', { 'wait-width': '1 0 0 450' }],
    ['WAIT# under a strobe that selects nothing', '200 WE, 220 WAIT, 20000 WAIT, 20600 WE', { 'wait-width': NONE }],
    [
      'WAIT# between cycles, after one in a cycle',
      '100 CE1, 200 WE, 220 WAIT, 500 WAIT, 600 WE, 700 WAIT, 20000',
      { 'wait-width': '1 0 0 280' },
    ],
    ['WAIT# that turns undefined', '100 CE1, 200 WE, 220 WAIT, 20000 WAIT=x, 20600 WE', { 'wait-width': NONE }],
    ['WAIT# that comes out of x', '100 CE1 WAIT=x, 200 WE, 220 WAIT=0, 20000 WAIT, 20600 WE', { 'wait-width': NONE }],
    [
      'WAIT# across a loss of power',
      `100 CE1, 200 WE, 220 WAIT, 300 ${all('z')}, 20000 ${all(1)}, 20100 WAIT`,
      { 'wait-width': NONE },
    ],
    [
      'slow samples leave one near the limit legal',
      '10000 CE1, 10200 WE, 10220 WAIT, 22100 WAIT, 23000 WE',
      { 'wait-width': '1 0 0 11880' },
      { resolution: 91 },
    ],
    ['WAIT# that the capture cuts short', '100 CE1, 200 WE, 220 WAIT', { 'wait-width': NONE }],
    ['data after WAIT#', '100 CE1, 200 OE, 220 WAIT, 500 WAIT, 501 D=1, 600 OE', { 'wait-data': '0 1 0 1' }],
    [
      'data before the last of two',
      '100 CE1, 200 OE, 220 WAIT, 300 WAIT, 350 WAIT, 400 D=1, 500 WAIT, 600 OE',
      { 'wait-data': '1 0 0 -100' },
    ],
    [
      'a late WAIT# that slow samples may have made',
      '100 CE1, 200 WE, 400 WAIT, 500 WAIT, 600 WE',
      { 'wait-delay': DOUBT },
      { resolution: 26 },
    ],
  ]);
});
