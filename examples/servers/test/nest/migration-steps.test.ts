// One class at each stage of docs/migrating.md, in an application that is set up as its first step says.
import { Body, ClassSerializerInterceptor, Controller, Post, ValidationPipe } from '@nestjs/common';
import { Exclude, Expose, Transform } from 'class-transformer';
import { IsString, MinLength } from 'class-validator';
import { JsonMember, JsonObject, string } from 'jsonloom';
import { classTransformer } from 'jsonloom/class-transformer';
import { JsonModule } from 'jsonloom/nest';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { onEachPlatform, serve } from './support.js';

class Older {
  @Transform(({ value }) => value?.trim?.() ?? value) @MinLength(2) name!: string;
  @Exclude({ toPlainOnly: true }) @IsString() password!: string;
  role?: string;
}

@JsonObject()
class WithBoth {
  @JsonMember(string({ trim: true })) @MinLength(2) name!: string;
  @JsonMember(String, { writeOnly: true }) @Exclude({ toPlainOnly: true }) @IsString() password!: string;
  @JsonMember(String, { readOnly: true, optional: true }) role?: string;
}

@JsonObject()
class Moved {
  @JsonMember(string({ trim: true, minLength: 2 })) name!: string;
  @JsonMember(String, { writeOnly: true }) password!: string;
  @JsonMember(String, { readOnly: true, optional: true }) role?: string;
}

@Expose()
class Envelope {
  constructor(readonly data: object) {}
}

@Controller()
class Stages {
  @Post('older') older(@Body() user: Older) {
    return new Envelope(user);
  }

  @Post('both') both(@Body() user: WithBoth) {
    return new Envelope(user);
  }

  @Post('moved') moved(@Body() user: Moved) {
    return new Envelope(user);
  }
}

onEachPlatform('a class on its way to jsonloom', (platform) => {
  const json = JsonModule.forRoot({
    fallbackPipe: new ValidationPipe({ whitelist: true, transform: true }),
    fallbackInterceptor: ClassSerializerInterceptor,
    annotations: [classTransformer()],
  });
  const server = serve(platform, { imports: [json], controllers: [Stages] });

  for (const route of ['POST /older', 'POST /both', 'POST /moved']) {
    it(`gives the same answers at ${route}`, async () => {
      const accepted = await server.call(route, { name: ' Al ', password: 'secret', role: 'admin', more: 1 });
      assert.deepEqual(accepted.json, { data: { name: 'Al' } });
      for (const body of [
        { name: ' A ', password: 'secret' },
        { name: 'Al' },
        { name: 12, password: 'secret' },
      ])
        assert.equal((await server.call(route, body)).status, 400);
    });
  }
});
