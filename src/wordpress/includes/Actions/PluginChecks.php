<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Runs other plugins' comment form hooks on a text that came without the form. Skips callbacks that read the form's fields. */
final class PluginChecks
{
    /** Whether a plugin has refused the harmless text too. */
    public bool $hasRefusedAll = false;

    private string $harmlessText;

    /** @param string $harmlessText A text that no plugin should reject, slashed. */
    public function __construct(string $harmlessText)
    {
        $this->harmlessText = $harmlessText;
    }

    /** Throws a Refusal if a plugin rejects comments on this post in particular. */
    public function admit(int $postId): void
    {
        foreach (self::callbacksOf('pre_comment_on_post') as $callback) {
            $this->ask(static fn (array $data) => $callback($data['id']), ['id' => $postId], ['id' => 0]);
        }
    }

    public function preprocess(array $data): array
    {
        foreach (self::callbacksOf('preprocess_comment') as $callback) {
            $result = $this->ask($callback, $data);
            $data = is_array($result) && is_string($result['comment_content'] ?? null) ? $result + $data : $data;
        }
        return $data;
    }

    /**
     * @param int|string $status WordPress's own verdict.
     * @return mixed
     */
    public function approve($status, array $data)
    {
        foreach (self::callbacksOf('pre_comment_approved') as $callback) {
            $status = $this->ask(static fn (array $version) => $callback($status, $version), $data) ?? $status;
        }
        return $status;
    }

    /**
     * Returns null if the plugin has no verdict on the text. That includes a plugin that rejects the
     * harmless text too: it wants something else, such as a cookie or a referrer.
     *
     * @return mixed
     */
    private function ask(callable $check, array $data, ?array $harmless = null)
    {
        $result = self::resultOf($check, $data);
        if (!$result instanceof Refusal) {
            return $result;
        }
        if (self::resultOf($check, $harmless ?? ['comment_content' => $this->harmlessText] + $data) instanceof Refusal) {
            $this->hasRefusedAll = true;
            return null;
        }
        throw $result;
    }

    /** @return mixed */
    private static function resultOf(callable $check, array $data)
    {
        try {
            $result = FormTrap::around(static fn () => $check($data));
            return is_wp_error($result) ? Refusal::from($result) : $result;
        } catch (Refusal $refusal) {
            return $refusal;
        } catch (\Error $lookedAtForm) {
            return null;
        }
    }

    /** @return callable[] In priority order, each limited to its `accepted_args`. */
    private static function callbacksOf(string $hook): array
    {
        $callbacks = [];
        foreach ($GLOBALS['wp_filter'][$hook]->callbacks ?? [] as $atPriority) {
            foreach ($atPriority as ['function' => $function, 'accepted_args' => $count]) {
                $callbacks[] = static fn (...$args) => call_user_func_array($function, array_slice($args, 0, $count));
            }
        }
        return $callbacks;
    }
}
