<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Shows a text that came without the form to other plugins, through the form's hooks. Those that check the form are left out. */
final class PluginChecks
{
    /** Whether a plugin has refused the harmless text too. */
    public bool $hasRefusedAll = false;

    private string $harmlessText;

    /** @param string $harmlessText One that no plugin should object to, with slashes. */
    public function __construct(string $harmlessText)
    {
        $this->harmlessText = $harmlessText;
    }

    /** Throws the Refusal of a plugin that takes no comments on this one post. */
    public function admit(int $postId): void
    {
        foreach (self::callbacksOf('pre_comment_on_post') as $callback) {
            $this->ask(static fn (array $data) => $callback($data['id']), ['id' => $postId], ['id' => 0]);
        }
    }

    public function preprocess(array $data): array
    {
        foreach (self::callbacksOf('preprocess_comment') as $callback) {
            $answer = $this->ask($callback, $data);
            $data = is_array($answer) && is_string($answer['comment_content'] ?? null) ? $answer + $data : $data;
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
     * Gives null where the plugin has nothing to say about the text. That goes for one that refuses the harmless text
     * too: it wants something else, such as a cookie or a referrer.
     *
     * @return mixed
     */
    private function ask(callable $check, array $data, ?array $harmless = null)
    {
        $answer = self::answerOf($check, $data);
        if (!$answer instanceof Refusal) {
            return $answer;
        }
        if (self::answerOf($check, $harmless ?? ['comment_content' => $this->harmlessText] + $data) instanceof Refusal) {
            $this->hasRefusedAll = true;
            return null;
        }
        throw $answer;
    }

    /** @return mixed */
    private static function answerOf(callable $check, array $data)
    {
        try {
            $answer = FormTrap::around(static fn () => $check($data));
            return is_wp_error($answer) ? Refusal::from($answer) : $answer;
        } catch (Refusal $refusal) {
            return $refusal;
        } catch (\Error $lookedAtForm) {
            return null;
        }
    }

    /** @return callable[] In their order, each taking as many arguments as it has asked for. */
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
