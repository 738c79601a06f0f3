<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.NonceVerification -- The fields are put aside, and not read.

/**
 * Stands in for the posted fields while another plugin judges an edit, and stops it the moment that it looks at
 * them. Such a plugin checks the form, which an edit does not have. Left to go on, it would log the writer as a
 * spammer, or block their address.
 */
final class FormTrap implements \ArrayAccess, \IteratorAggregate
{
    /**
     * Throws an \Error if `$task` looks at the form. That is a \TypeError where it insists on an array.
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
