<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** What the current HTTP request wants from the plugin. It is read once, as the plugin loads, and never changes. */
final class CurrentRequest
{
    /** The parameter that gives each of the widget's requests a URL of its own. */
    public const TOKEN = 'comment-elements';
    /** `X-Comment-Elements`: the comments area or the whole page, then the comments that the reader already has. */
    private const HEADER = '/^(area|whole)(?: ([0-9a-z.,]+))?$/';
    /** The same header as sent by release 0.1, whose script may still run in an open tab. The key after the hyphen is ignored. */
    private const EARLIER_HEADER = '/^(page|\d+)(-\w+)?$/';

    public string $method;
    public string $uri;
    public string $token;
    public bool $takesShortAnswers;
    /** Whether the comments area is enough. */
    public bool $wantsArea;
    /** The ids of the comments that the reader has, as ranges. */
    public string $knownComments;
    /** `X-Comment-Elements-Order`, which requests the order by likes, or the page numbers of some comments. */
    public string $order;

    public function __construct()
    {
        $this->method = Input::server('REQUEST_METHOD');
        // phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Sanitizing could make another URL look like ours.
        $this->uri = (string) ($_SERVER['REQUEST_URI'] ?? '');
        $this->token = Input::query(self::TOKEN);
        $header = Input::server('HTTP_X_COMMENT_ELEMENTS');
        $this->takesShortAnswers = preg_match(self::HEADER, $header, $asked) || preg_match(self::EARLIER_HEADER, $header);
        $this->wantsArea = ($asked[1] ?? 'area') === 'area';
        $this->knownComments = $asked[2] ?? '';
        $this->order = Input::server('HTTP_X_COMMENT_ELEMENTS_ORDER');
    }

    public function isForShortAnswer(): bool
    {
        return $this->takesShortAnswers && $this->method === 'GET' && Secrets::isUnguessable($this->token);
    }

    /** Whether the request's path is the site's home. A proxy may have stripped the site's subdirectory. */
    public function isForHome(): bool
    {
        $normalize = static fn (string $path): string => (string) preg_replace('#/(index\.php)?$#', '', $path);
        $homes = array_map(static fn ($url) => $normalize((string) wp_parse_url($url, PHP_URL_PATH)), [get_option('home'), home_url('/')]);
        return in_array($normalize(explode('?', $this->uri)[0]), ['', ...$homes], true);
    }
}
