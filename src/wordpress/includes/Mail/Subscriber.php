<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\OptionRow;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

/** The state of one email address that has subscribed to replies: one option row, named by a hash of the address. */
final class Subscriber
{
    private const PREFIX = 'comment_elements_address_';
    private const FORMAT = 2;
    /** A LIKE pattern for the rows to prune. An unsubscribed address is kept: without its `round`, old subscriptions would revive. */
    private const NEVER_CONFIRMED = '%"confirmed";b:0;%"round";i:0;%';
    private const TIME_TO_CONFIRM = 30 * DAY_IN_SECONDS;
    private const PRUNED_PER_RUN = 500;

    private string $hash;
    private bool $isKnown;
    /** `round` counts how often the address has unsubscribed, which ends all earlier subscriptions. */
    private array $state;

    public static function hashOf(string $email): string
    {
        return substr(hash('sha256', strtolower(trim($email))), 0, 32);
    }

    public static function of(string $email): self
    {
        return new self(self::hashOf($email));
    }

    /** The subscriber whose email links carry this key, or null. */
    public static function withKey(string $key): ?self
    {
        $subscriber = preg_match('/^([0-9a-f]{32})-\w+$/', $key, $match) ? new self($match[1]) : null;
        return $subscriber && $subscriber->isKnown() && hash_equals($subscriber->key(), $key) ? $subscriber : null;
    }

    public static function isAnyNeverConfirmed(): bool
    {
        return (bool) OptionRow::startingWith(self::PREFIX, 1, self::NEVER_CONFIRMED);
    }

    public static function prune(): void
    {
        foreach (OptionRow::startingWith(self::PREFIX, self::PRUNED_PER_RUN, self::NEVER_CONFIRMED) as $row) {
            if (max($row->value['askedAt'], $row->value['triedAt'] ?? 0) < time() - self::TIME_TO_CONFIRM) {
                $row->delete();
            }
        }
    }

    /** Fills in defaults, also for rows of version 1. NEVER_CONFIRMED relies on the order of the keys. */
    private static function completed(?array $stored): array
    {
        $blank = [
            'version' => null,
            'secret' => Secrets::random(),
            'confirmed' => false,
            'askedAt' => 0,
            'round' => 0,
            'askedInRound' => 0,
            'triedAt' => 0,
        ];
        return array_merge($blank, $stored ?? [], ['version' => self::FORMAT]);
    }

    private function __construct(string $hash)
    {
        $this->hash = $hash;
        $this->adopt(OptionRow::named(self::PREFIX . $hash));
    }

    public function isKnown(): bool
    {
        return $this->isKnown;
    }

    public function isConfirmed(): bool
    {
        return $this->state['confirmed'];
    }

    public function hasUnsubscribed(): bool
    {
        return !$this->isConfirmed() && $this->round() > 0;
    }

    public function hasAddress(string $email): bool
    {
        return self::hashOf($email) === $this->hash;
    }

    public function round(): int
    {
        return $this->state['round'];
    }

    public function key(): string
    {
        return "$this->hash-{$this->state['secret']}";
    }

    /** Anyone can type any email address, so each gets at most one confirmation email a day, and one more after it unsubscribes. */
    public function mayBeAsked(): bool
    {
        $wasJustAsked = $this->state['askedAt'] > time() - DAY_IN_SECONDS && $this->state['askedInRound'] === $this->round();
        return !$this->isConfirmed() && !$wasJustAsked;
    }

    /** The secret must be stored before a link that contains it is sent. */
    public function store(): void
    {
        $this->change(static fn (): array => ['triedAt' => time()]);
    }

    public function noteAsked(): void
    {
        $round = $this->round();
        $this->change(static fn (): array => ['askedAt' => time(), 'askedInRound' => $round]);
    }

    public function confirm(): void
    {
        $this->change(static fn (): array => ['confirmed' => true]);
    }

    public function unsubscribe(): void
    {
        $this->change(static fn (array $state): array => ['confirmed' => false, 'round' => $state['round'] + 1]);
    }

    public function erase(): bool
    {
        return delete_option(self::PREFIX . $this->hash);
    }

    private function change(callable $changesTo): void
    {
        $this->adopt(OptionRow::change(self::PREFIX . $this->hash, static function (?array $stored) use ($changesTo): array {
            $state = self::completed($stored);
            return array_merge($state, $changesTo($state));
        }));
    }

    private function adopt(OptionRow $row): void
    {
        $this->isKnown = $row->value !== null;
        $this->state = self::completed($row->value);
    }
}
