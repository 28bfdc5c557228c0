import { inject, Injectable } from '@angular/core';
import type { DeskCommand } from '@highball/contracts';
import { holderOf, protectedBy, sayDirective } from '@highball/dispatch';
import { find, type Mode } from '@highball/territory';
import { blocksOn, sayBlock } from '../blocks/blocks';
import { Dialogs } from '../dialogs/dialogs';
import { reasonField, type Option } from '../dialogs/question';
import { Directives } from '../directives/directives';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Session } from '../session/session';

type Of<Type> = Extract<DeskCommand, { type: Type }>;
/** The command to send, or nothing if the dispatcher backed out. */
type Confirmed = Promise<DeskCommand | undefined>;

/** What the desk asks before it sends. */
@Injectable()
export class Questions {
  private readonly dialogs = inject(Dialogs);
  private readonly directives = inject(Directives);
  private readonly link = inject(OfficeLink);
  private readonly session = inject(Session);
  private readonly territory = injectTerritory();

  async block(target: string): Confirmed {
    const answers = await this.dialogs.put({
      title: `Block ${target}`,
      text: 'The field holds it until the last block on it is taken off. Yours carries your name, the time and the reason.',
      fields: [reasonField(false)],
      action: 'Block',
    });
    return answers && { type: 'block', target, ...(answers['reason'] && { reason: answers['reason'] }) };
  }

  async unblock(command: Of<'unblock'>): Confirmed {
    const all = blocksOn(this.link.picture(), command.target);
    const removable = all.filter(({ kind }) => kind !== 'mode');
    const number = protectedBy(this.link.picture(), command.target);
    const plain = all.length > 0 || find(this.link.objects(), command.target)?.blocked;
    if (number !== undefined && !plain) {
      await this.explainProtection(command.target, String(number));
      return undefined;
    }
    // The office refuses to lift a mode block, and says why.
    if (all.length > 0 && removable.length === 0) return command;
    const own = removable.find(({ owner }) => owner === this.session.identity()?.user);
    const options = removable.map((block): Option => [block.blockId, sayBlock(this.territory(), block)]);
    const value = command.blockId ?? (own ?? removable[0])?.blockId;
    const answers = await this.dialogs.put({
      title: `Unblock ${command.target}`,
      text:
        all.length > 1
          ? `${all.length} blocks lie on ${command.target}. It stays blocked until the last is off.`
          : number !== undefined
            ? `This removes the plain block only. ${command.target} stays protected under its directive.`
            : `This frees ${command.target}. Make sure that whoever it protects is clear.`,
      fields: value ? [{ name: 'blockId', label: 'The block to remove', type: 'radio', options, value }] : [],
      action: 'Remove the block',
    });
    return (
      answers && { ...command, ...(answers['blockId'] && { blockId: answers['blockId'], confirm: true }) }
    );
  }

  private async explainProtection(target: string, directiveId: string): Promise<void> {
    const directive = find(this.link.picture().directives, directiveId);
    const answers = await this.dialogs.put({
      title: `${target} cannot be unblocked`,
      text: directive
        ? `It is protected under ${sayDirective(directive)}. That ends only with the directive, which you release when ${holderOf(directive.terms) ?? 'its holder'} reports clear.`
        : 'The field protects it under a number that no open directive has. Only a supervisor can lift that.',
      action: directive ? 'Open the directive' : 'Open Directives',
    });
    if (answers) this.directives.show(directive?.directiveId);
  }

  async release(command: Of<'release'>): Confirmed {
    const answers = await this.dialogs.put({
      title: `Timed release at ${command.entrance}`,
      text: `After ${this.territory().timing.releaseS} s the field frees the route from this signal, even past a failed circuit, and forgets any train stored with it. Cancel at the signal to call it off.`,
      statement: 'I have made sure that no train is there.',
      fields: command.reason ? [] : [reasonField(true)],
      action: 'Start the release',
    });
    return answers && { ...command, reason: command.reason ?? answers['reason'] };
  }

  async local(command: Of<'local'>): Confirmed {
    const answers = await this.dialogs.put(
      command.granted
        ? {
            title: `Grant local control of ${command.target}`,
            text: 'The maintainer works it from the local panel, and you only watch. Its blocks stay on.',
            action: 'Grant',
          }
        : {
            title: `Take back ${command.target}`,
            text: 'The local panel stops working at once. Tell the maintainer first.',
            action: 'Take it back',
          },
    );
    return answers && command;
  }

  leave(mode: Mode, next: string) {
    return this.dialogs.put({
      title: `Leaving Mode ${mode.id}, ${mode.name}`,
      text: 'The field cannot see past the edges of the territory. Your confirmation is logged under your name.',
      statement: mode.confirmOnLeaving,
      action: `Confirm and request Mode ${next}`,
    });
  }
}
