import { messageOf } from '../syntax/fault';
import type { EventHandler, Logger } from './types';

/** Named events. A listener that throws is logged, and the others still run. */
export class Events {
  private readonly listeners = new Map<string, readonly EventHandler[]>();

  constructor(private readonly logger: Logger) {}

  on(event: string, handler: EventHandler): void {
    this.listeners.set(event, [...(this.listeners.get(event) ?? []), handler]);
  }

  off(event: string, handler: EventHandler): void {
    const handlers = this.listeners.get(event) ?? [];
    const index = handlers.lastIndexOf(handler);
    this.listeners.set(
      event,
      handlers.filter((_, at) => at !== index),
    );
  }

  emit(event: string, ...args: unknown[]): void {
    for (const handler of this.listeners.get(event) ?? []) {
      try {
        handler(...args);
      } catch (thrown) {
        this.logger.error(`A listener for "${event}" failed: ${messageOf(thrown)}`, thrown);
      }
    }
  }
}
