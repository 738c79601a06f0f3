<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\OptionRow;

defined('ABSPATH') || exit;

/** A queued email. Each has its own row in the options table, which stays until the email is sent or dropped. */
final class DueMail
{
    public const CONFIRMATION = 'confirmation';
    public const REPLY = 'reply';
    private const PREFIX = 'comment_elements_due_';
    private const FORMAT = 1;
    /** How long a run has an email to itself. PHPMailer may wait five minutes for one response. */
    private const CLAIM_SECONDS = 15 * MINUTE_IN_SECONDS;
    /** This many failures are retried on the very next run, before the backoff starts. */
    private const QUICK_TRIES = 4;
    private const LONGEST_PAUSE = 6 * HOUR_IN_SECONDS;
    /** About 30 days of retries. An email address that no server accepts must not be tried forever. */
    private const MAX_TRIES = 130;
    private const MAX_COMMENTS = 20;

    private OptionRow $row;

    public static function addReply(\WP_Comment $reply): void
    {
        self::add(self::REPLY, (string) $reply->comment_ID, $reply);
    }

    /** An email address has one row, however many of its comments subscribe. */
    public static function addConfirmation(\WP_Comment $comment): void
    {
        self::add(self::CONFIRMATION, Subscriber::hashOf($comment->comment_author_email), $comment);
    }

    public static function eraseConfirmation(string $email): bool
    {
        return OptionRow::named(self::nameOf(self::CONFIRMATION, Subscriber::hashOf($email)))->delete();
    }

    /** @return self[] The earliest due first. */
    public static function all(): array
    {
        $rows = OptionRow::startingWith(self::PREFIX);
        $turns = array_map(static fn (OptionRow $row): int => $row->value['nextAt'], $rows);
        $ages = array_keys($rows);
        array_multisort($turns, $ages, $rows);
        return array_map(static fn (OptionRow $row): self => new self($row), $rows);
    }

    /** @return int[] */
    public static function replyIds(): array
    {
        $rows = OptionRow::startingWith(self::nameOf(self::REPLY, ''));
        return array_map(static fn (OptionRow $row): int => $row->value['comments'][0], $rows);
    }

    public static function isAny(): bool
    {
        return (bool) OptionRow::startingWith(self::PREFIX, 1);
    }

    private static function add(string $kind, string $subject, \WP_Comment $comment): void
    {
        OptionRow::change(self::nameOf($kind, $subject), static function (?array $state) use ($kind, $comment): array {
            $state ??= [
                'version' => self::FORMAT,
                'kind' => $kind,
                'comments' => [],
                'parent' => (int) $comment->comment_parent,
                'requests' => 0,
                'since' => time(),
                'nextAt' => time(),
                'tries' => 0,
                'failure' => null,
            ];
            // Changing the row keeps a concurrent run, which found nothing to send on older data, from deleting it.
            $state['requests']++;
            $ids = array_unique(array_merge($state['comments'], [(int) $comment->comment_ID]));
            return ['comments' => array_slice($ids, -self::MAX_COMMENTS)] + $state;
        });
    }

    private static function nameOf(string $kind, string $subject): string
    {
        return self::PREFIX . "{$kind}_$subject";
    }

    private function __construct(OptionRow $row)
    {
        $this->row = $row;
    }

    public function kind(): string
    {
        return $this->row->value['kind'];
    }

    /** @return int[] The reply's id, or the ids of the comments that need the confirmation. */
    public function commentIds(): array
    {
        return $this->row->value['comments'];
    }

    /** The reply's original parent, as the reply may have moved up since. Null in rows from release 0.3. */
    public function parentId(): ?int
    {
        return $this->row->value['parent'] ?? null;
    }

    public function secondsWaited(): int
    {
        return time() - $this->row->value['since'];
    }

    /** Negative while the email is not yet due. */
    public function secondsOverdue(): int
    {
        return time() - $this->row->value['nextAt'];
    }

    public function lastFailure(): ?Failure
    {
        $failure = $this->row->value['failure'];
        return $failure ? new Failure($failure['cause'], $failure['detail']) : null;
    }

    /** Only one of several concurrent runs gets the email. If that run dies, the claim expires and the email is due again. */
    public function claim(): bool
    {
        $state = $this->row->value;
        // An earlier attempt that recorded no failure must have crashed.
        $state['failure'] ??= $state['tries'] ? ['cause' => Failure::CRASH, 'detail' => ''] : null;
        $claim = ['nextAt' => time() + self::CLAIM_SECONDS, 'tries' => $state['tries'] + 1];
        return $this->secondsOverdue() >= 0 && $this->row->write($claim + $state);
    }

    public function isHopeless(): bool
    {
        return $this->row->value['tries'] > self::MAX_TRIES;
    }

    public function postpone(Failure $failure): void
    {
        $doublings = $this->row->value['tries'] - self::QUICK_TRIES;
        $this->row->write([
            'nextAt' => time() + ($doublings > 0 ? (int) min(MINUTE_IN_SECONDS * 2 ** $doublings, self::LONGEST_PAUSE) : 0),
            'failure' => ['cause' => $failure->cause, 'detail' => $failure->getMessage()],
        ] + $this->row->value);
    }

    public function finish(): void
    {
        $this->row->delete();
    }
}
