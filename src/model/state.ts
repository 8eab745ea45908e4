import { CONFIG } from './config/space.js';
import { EXCA } from './exca/registers.js';
import { RegisterFile, type Socket } from './registers/file.js';
import type { SpaceName, Span } from './registers/space.js';
import { SOCKET } from './socket/registers.js';

/** What is known of the chip's three register spaces. */
export class RegisterState {
  readonly files: Readonly<Record<SpaceName, RegisterFile>> = {
    config: new RegisterFile(CONFIG),
    socket: new RegisterFile(SOCKET),
    exca: new RegisterFile(EXCA),
  };

  /** Changes whenever any register does, so what is derived from them can be cached. */
  get revision(): number {
    const { config, socket, exca } = this.files;
    return config.revision + socket.revision + exca.revision;
  }

  /** A field's or register's value, if all of it is known. */
  get(socket: Socket, span: Span): number | undefined {
    return this.files[span.space].get(socket, span);
  }

  /** Whether the model's values for all these follow from confirmed facts alone. */
  isSure(socket: Socket, ...spans: readonly Span[]): boolean {
    return spans.every((span) => this.files[span.space].isSure(socket, span));
  }
}
