<?php

declare(strict_types=1);

namespace CommentElements\Answers;

defined('ABSPATH') || exit;

/**
 * Detects whether printing a comment changes a counter, as when a theme numbers its comments or a paywall shows the
 * first few. Skipping a comment would then change the later ones. The first comment reveals which hooks run, and the
 * integers that their callbacks store are compared before and after the second.
 */
final class CountingProbe
{
    /** WordPress's own counters, which stay correct when comments are skipped. */
    private const KEPT_RIGHT = ['comment_alt' => 0, 'comment_thread_alt' => 0, 'comment_depth' => 0];

    /** @var mixed[] */
    private array $renderers;
    /** @var array<string, true> */
    private array $hooks = [];
    private int $printed = 0;
    private array $before = [];
    private ?bool $isSafe = null;

    /** @param mixed[] $renderers The objects and callbacks that print a comment, apart from hooks. */
    public function __construct(array $renderers)
    {
        $this->renderers = $renderers;
    }

    /** Call this just before each comment is printed. */
    public function allowsSkipping(): bool
    {
        if ($this->printed === 0) {
            add_action('all', [$this, 'noteHook']);
        } elseif ($this->printed === 1) {
            remove_action('all', [$this, 'noteHook']);
            $this->before = $this->numbers();
        } else {
            $this->isSafe ??= $this->before === $this->numbers();
        }
        $this->printed++;
        return $this->isSafe === true;
    }

    public function noteHook($name): void
    {
        $this->hooks[(string) $name] = true;
    }

    private function numbers(): array
    {
        $holders = $this->renderers;
        foreach (array_intersect_key($GLOBALS['wp_filter'], $this->hooks) as $hook) {
            foreach ($hook->callbacks as $callbacks) {
                array_push($holders, ...array_column($callbacks, 'function'));
            }
        }
        $held = array_map([self::class, 'heldBy'], $holders);
        $held[] = array_diff_key($GLOBALS, self::KEPT_RIGHT);
        return array_filter(array_merge(...$held), 'is_int');
    }

    /** The static variables of a callback, and the properties of its object or class. */
    private static function heldBy($holder): array
    {
        $functions = [];
        $owner = is_object($holder) ? $holder : null;
        if (is_callable($holder)) {
            $functions[] = $function = new \ReflectionFunction(\Closure::fromCallable($holder));
            $owner = $function->getClosureThis();
            $class = $function->getClosureScopeClass();
        } elseif ($owner) {
            $class = new \ReflectionObject($owner);
            $functions = $class->getMethods();
        }
        // The counters of `wpdb` and of the skipping code itself never show in a comment.
        if ($owner instanceof \wpdb || ($owner && strpos(get_class($owner), __NAMESPACE__ . '\\') === 0)) {
            return [];
        }
        $held = array_map(static fn ($function): array => $function->getStaticVariables(), $functions);
        $held[] = (array) $owner;
        $held[] = isset($class) ? $class->getStaticProperties() : [];
        return array_merge(...array_map('array_values', $held));
    }
}
