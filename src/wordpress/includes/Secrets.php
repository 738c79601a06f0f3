<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** Values that nobody can guess. */
final class Secrets
{
    public static function random(): string
    {
        return bin2hex(random_bytes(12));
    }

    /** Whether a value that a browser has generated is long enough to serve as a secret. */
    public static function isUnguessable(string $value): bool
    {
        return (bool) preg_match('/^\w{20,80}$/', $value);
    }
}
