<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Answers\ShortAnswers;
use CommentElements\Caches;
use CommentElements\Features;
use CommentElements\Input;
use CommentElements\Secrets;
use CommentElements\Settings;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/**
 * Previews, edits, likes and moderation. Each is a request for the post's own page, which is rendered for the
 * visitor and then thrown away: only what that page shows can be asked about or changed, whatever gates the site has.
 */
final class Actions
{
    private const PARAMETER = 'comment-elements-action';
    /** For each action: the features of which one must be on, how often one address may ask in a minute, and its code. */
    private const ACTIONS = [
        'states' => [['likes', 'moderate'], 0, [self::class, 'states']],
        'like' => [['likes'], 60, [Likes::class, 'set']],
        'preview' => [['preview'], 30, [Preview::class, 'format']],
        'edit' => [['editable'], 30, [Editing::class, 'edit']],
        'remove' => [['editable'], 30, [Editing::class, 'remove']],
        'moderate' => [['moderate'], 0, [Moderation::class, 'act']],
    ];
    private const FEATURES = ['preview', 'editable', 'likes', 'notify'];

    private string $name;
    private Input $input;
    private string $page = '';
    private int $bufferLevel;
    private ?Refusal $refusal = null;

    public static function register(): void
    {
        $name = Input::query(self::PARAMETER);
        if ($name === 'features') {
            add_action('wp_loaded', [self::class, 'sendFeatures']);
        }
        // Like a short answer, each request has an address of its own, which no cache can pass on.
        $isOwnAddress = Secrets::isUnguessable(Input::query(ShortAnswers::PARAMETER));
        if (isset(self::ACTIONS[$name]) && $isOwnAddress && Input::server('REQUEST_METHOD') === 'POST') {
            new self($name);
        }
    }

    /** For pages that the plugin has not made. */
    public static function sendFeatures(): void
    {
        self::send(['features' => array_values(array_filter(self::FEATURES, [Features::class, 'isOn']))], 200);
        exit;
    }

    private function __construct(string $name)
    {
        $this->name = $name;
        $this->input = new Input();
        Caches::keepOut();
        ob_start(function (string $output): string {
            $this->page .= $output;
            return '';
        });
        $this->bufferLevel = ob_get_level();
        add_action('wp_loaded', [$this, 'admit']);
        add_filter('request', [$this, 'choosePage']);
        add_action('shutdown', [$this, 'answer'], PHP_INT_MIN);
    }

    /** Refuses what can be refused before the page has cost anything. */
    public function admit(): void
    {
        [$features, $perMinute] = self::ACTIONS[$this->name];
        try {
            if (!array_filter($features, [Features::class, 'isOn'])) {
                throw new Refusal(__('This site has switched that off.', 'comment-elements'), 403);
            }
            $this->input->check();
            if ($this->name !== 'states' && is_user_logged_in() && !self::isFromUser($this->input)) {
                throw new Refusal(__('This page is out of date. Reload it and try again.', 'comment-elements'), 403);
            }
            RateLimit::count($this->name, $perMinute);
            Editing::showHeldComment($this->input);
        } catch (Refusal $refusal) {
            $this->refusal = $refusal;
            exit;
        }
    }

    /** Turns to the page of comments that has the first one asked about. */
    public function choosePage($query)
    {
        if (!is_array($query)) {
            return $query;
        }
        // A static page knows only the post's id, whatever its type.
        if (isset($query['p'])) {
            $query += ['post_type' => get_post_type((int) $query['p']) ?: 'post'];
        }
        $id = $this->input->ids()[0] ?? 0;
        $page = $id && get_option('page_comments') ? get_page_of_comment($id) : null;
        return $page ? ['cpage' => $page] + $query : $query;
    }

    public function answer(): void
    {
        // Buffers that began after ours may still take comments out.
        do {
            $isFlushed = ob_get_level() >= $this->bufferLevel && ob_end_flush();
        } while ($isFlushed);

        ob_start();
        try {
            [$body, $status] = [$this->run(), 200];
        } catch (Refusal $refusal) {
            [$body, $status] = [['message' => $refusal->getMessage()], $refusal->getCode()];
            // Only a page of the site's own can read this, as no answer allows cookies from another origin.
            $body += is_user_logged_in() && !self::isFromUser($this->input) ? ['nonce' => wp_create_nonce(self::PARAMETER)] : [];
        }
        ob_end_clean();
        self::send($body, $status);
    }

    public static function states(Input $input, ShownPage $page): array
    {
        $comments = array_filter(array_map([$page, 'find'], $input->ids()));
        $likes = Features::isOn('likes') ? Likes::of($comments, $input) : [];
        $states = [];
        foreach ($comments as $comment) {
            $id = (int) $comment->comment_ID;
            $states[$id] = ($likes[$id] ?? []) + Moderation::stateOf($comment);
        }
        return ['states' => (object) $states, 'nonce' => is_user_logged_in() ? wp_create_nonce(self::PARAMETER) : ''];
    }

    /** Whether the request comes from the logged-in user's own page, and not from another site. */
    public static function isFromUser(Input $input): bool
    {
        return is_user_logged_in() && wp_verify_nonce($input->text('nonce'), self::PARAMETER);
    }

    private function run(): array
    {
        if ($this->refusal) {
            throw $this->refusal;
        }
        // Other plugins object with wp_die().
        add_filter('wp_die_handler', static fn (): callable => static function ($message): void {
            throw Refusal::from($message);
        }, PHP_INT_MAX);
        return call_user_func(self::ACTIONS[$this->name][2], $this->input, new ShownPage($this->page));
    }

    private static function send(array $body, int $status): void
    {
        if (!headers_sent()) {
            header_remove('Location');
            ShortAnswers::sendHeaders();
            status_header($status);
            header('Content-Type: application/json; charset=utf-8');
            header('X-Content-Type-Options: nosniff');
            if (in_array(get_http_origin(), Settings::get('origins'), true)) {
                header('Access-Control-Allow-Origin: ' . get_http_origin());
            }
        }
        // Where the headers have gone already, it must still not pass for HTML.
        echo wp_json_encode($body, JSON_HEX_TAG);
    }
}
