<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.NonceVerification -- The fields are put aside, and not read.

/**
 * Replaces `$_POST` and `$_REQUEST` while another plugin checks an edit, and throws as soon as the plugin accesses them. Such a plugin
 * validates the comment form, which an edit does not have. If it went on, it would log the writer as a spammer or block their IP address.
 */
final class FormTrap implements \ArrayAccess, \IteratorAggregate
{
    /**
     * Throws an \Error if `$task` accesses the posted fields: a \TypeError if it needs a real array.
     *
     * @return mixed
     */
    public static function around(callable $task)
    {
        $real = [$_POST, $_REQUEST];
        $_POST = $_REQUEST = new self();
        try {
            return $task();
        } finally {
            [$_POST, $_REQUEST] = $real;
        }
    }

    public function offsetExists($name): bool
    {
        throw self::sprung();
    }

    #[\ReturnTypeWillChange]
    public function offsetGet($name)
    {
        throw self::sprung();
    }

    public function offsetSet($name, $value): void
    {
        throw self::sprung();
    }

    public function offsetUnset($name): void
    {
        throw self::sprung();
    }

    public function getIterator(): \Traversable
    {
        throw self::sprung();
    }

    /** Not an \Exception, which the plugin might catch. */
    private static function sprung(): \Error
    {
        return new \Error('An edit has no form.');
    }
}
