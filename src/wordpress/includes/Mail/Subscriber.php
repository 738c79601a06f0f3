<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Secrets;

defined('ABSPATH') || exit;

/** What is known of one address that has asked for mails: one option, named by a hash of the address. */
final class Subscriber
{
    public const PREFIX = 'comment_elements_address_';
    private const FORMAT = 1;

    private string $hash;
    /** `round` counts how often the address has unsubscribed, which ends all earlier subscriptions. */
    private array $state;

    public static function of(string $email): self
    {
        return new self(substr(hash('sha256', strtolower(trim($email))), 0, 32));
    }

    /** The one whose mails have a link with this key. */
    public static function withKey(string $key): ?self
    {
        $subscriber = preg_match('/^([0-9a-f]{32})-\w+$/', $key, $match) ? new self($match[1]) : null;
        return $subscriber && $subscriber->isKnown() && hash_equals($subscriber->key(), $key) ? $subscriber : null;
    }

    private function __construct(string $hash)
    {
        $this->hash = $hash;
        $stored = get_option(self::PREFIX . $hash);
        $this->state = is_array($stored) ? $stored : [
            'version' => self::FORMAT,
            'secret' => Secrets::random(),
            'confirmed' => false,
            'askedAt' => 0,
            'round' => 0,
        ];
    }

    public function isKnown(): bool
    {
        return $this->state['askedAt'] > 0;
    }

    public function isConfirmed(): bool
    {
        return $this->state['confirmed'];
    }

    public function round(): int
    {
        return $this->state['round'];
    }

    public function key(): string
    {
        return "$this->hash-{$this->state['secret']}";
    }

    /** Anyone can type any address, so each is asked once a day at most. Tells whether it may be asked now. */
    public function noteAsking(): bool
    {
        if ($this->isConfirmed() || $this->state['askedAt'] > time() - DAY_IN_SECONDS) {
            return false;
        }
        $this->save(['askedAt' => time()]);
        return true;
    }

    public function confirm(): void
    {
        $this->save(['confirmed' => true]);
    }

    public function unsubscribe(): void
    {
        $this->save(['confirmed' => false, 'round' => $this->round() + 1]);
    }

    public function erase(): bool
    {
        return delete_option(self::PREFIX . $this->hash);
    }

    private function save(array $changes): void
    {
        $this->state = $changes + $this->state;
        update_option(self::PREFIX . $this->hash, $this->state, false);
    }
}
